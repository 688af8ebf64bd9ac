package dev.recourse.messaging;

import dev.recourse.engine.SolverFailure;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks a cluster against all that masters and workers need of it, as they do when they start. */
public final class ClusterCheck {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterCheck.class);

  private ClusterCheck() {}

  /** Reports each finding as it is made, and goes on after a fault for as long as it can. */
  public static void run(KafkaSettings settings, Consumer<ClusterFinding> findings) {
    String subject = "Cluster";
    try (KafkaCluster cluster = KafkaCluster.open(settings, List.of(Topic.values()), findings)) {
      subject = "Queue";
      QueueSelection.prepare(cluster, findings);
    } catch (SolverFailure e) {
      findings.accept(
          new ClusterFinding(
              ClusterFinding.Severity.FAULT, subject, String.valueOf(e.getMessage())));
    }
  }

  /** Logs a finding that an operator should hear of. A fault is thrown by its finder instead. */
  static void log(ClusterFinding finding) {
    switch (finding.severity()) {
      case WARNING -> LOG.warn("{}", finding.text());
      case CHANGED -> LOG.info("{}", finding.text());
      case OK, FAULT -> LOG.debug("{}", finding.text());
    }
  }
}
