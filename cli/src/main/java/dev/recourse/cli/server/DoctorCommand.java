package dev.recourse.cli.server;

import dev.recourse.cli.option.KafkaOptions;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.backend.NativeSolvers;
import dev.recourse.messaging.ClusterCheck;
import dev.recourse.messaging.ClusterFinding;
import dev.recourse.messaging.ClusterFinding.Severity;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.input.BadInput;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code recourse doctor}. */
@Command(
    name = "doctor",
    footerHeading = "%nExample:%n  recourse doctor --kafka localhost:9092%n",
    description = {
      "Check that Recourse will work on a Kafka cluster and on this machine.",
      "As a master does, it creates the topics that are missing and repairs their settings."
    })
public final class DoctorCommand extends Subcommand {
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  private int faults;

  @Override
  public void run() {
    KafkaSettings settings =
        kafka.existingCluster().orElseThrow(() -> new BadInput("doctor needs --kafka HOST:PORT"));
    ClusterCheck.run(settings, this::print);
    try {
      print(
          new ClusterFinding(
              Severity.OK, "Solvers", String.join(" and ", NativeSolvers.check()) + " work"));
    } catch (SolverFailure e) {
      print(new ClusterFinding(Severity.FAULT, "Solvers", String.valueOf(e.getMessage())));
    }
    if (faults > 0) {
      throw new SolverFailure(
          "Recourse will not work here; mend the " + DisplayText.count(faults, "fault") + " above");
    }
    out().println("Recourse will work here.");
  }

  private void print(ClusterFinding finding) {
    faults += finding.severity() == Severity.FAULT ? 1 : 0;
    String severity = finding.severity().name().toLowerCase(Locale.ROOT);
    out()
        .println(
            "%-7s  %-7s  %s"
                .formatted(severity, finding.subject(), DisplayText.printable(finding.text())));
  }
}
