package dev.recourse.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out what a cluster offers, and creates the topics that it lacks. */
final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

  /** The most workers that a consumer group can keep busy. A share group has no such limit. */
  private static final int GROUP_PARTITIONS = 32;

  private static final int TIMEOUT_MILLISECONDS = 15_000;

  /** Trimming frees whole segments only. */
  private static final Duration SERVICE_SEGMENT = Duration.ofHours(1);

  private TopicSetup() {}

  /** Prepares the cluster, and returns whether tasks go through a share group. */
  static boolean prepare(KafkaSettings settings, boolean forService)
      throws ExecutionException, InterruptedException {
    Admin admin = admin(settings);
    try {
      FinalizedVersionRange share =
          admin.describeFeatures().featureMetadata().get().finalizedFeatures().get("share.version");
      boolean shared = settings.allowsShareGroups() && share != null && share.maxVersionLevel() > 0;
      createTopics(admin, settings, shared, forService);
      if (shared) {
        startGroupAtEarliest(admin, settings.name(KafkaCluster.WORKER_GROUP));
      }
      return shared;
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  static Admin admin(KafkaSettings settings) {
    Map<String, Object> defaults =
        Map.of(
            "default.api.timeout.ms",
            TIMEOUT_MILLISECONDS,
            "request.timeout.ms",
            TIMEOUT_MILLISECONDS,
            "reconnect.backoff.max.ms",
            250);
    return Admin.create(settings.client(defaults, Map.of()));
  }

  private static Map<String, String> configs(Topic topic) {
    Duration retention = topic.retention;
    return Map.of(
        "cleanup.policy",
        "delete",
        "retention.ms",
        retention == null ? "-1" : Long.toString(retention.toMillis()),
        "retention.bytes",
        "-1",
        "segment.ms",
        Long.toString((retention == null ? SERVICE_SEGMENT : retention).toMillis()),
        "max.message.bytes",
        Integer.toString(KafkaCluster.MOST_MESSAGE_BYTES));
  }

  private static void createTopics(
      Admin admin, KafkaSettings settings, boolean shared, boolean forService)
      throws ExecutionException, InterruptedException {
    Set<String> existing = admin.listTopics().names().get();
    List<NewTopic> missing = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      String name = settings.name(topic.suffix);
      if (!existing.contains(name) && (forService || topic.retention != null)) {
        int partitions = topic == Topic.TASKS && !shared ? GROUP_PARTITIONS : 1;
        missing.add(
            new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(configs(topic)));
      }
    }
    for (Future<Void> created : admin.createTopics(missing).values().values()) {
      try {
        created.get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  /** Otherwise tasks sent before the first worker joins would wait until they are sent again. */
  private static void startGroupAtEarliest(Admin admin, String group) throws InterruptedException {
    AlterConfigOp earliest =
        new AlterConfigOp(
            new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET);
    try {
      admin
          .incrementalAlterConfigs(
              Map.of(new ConfigResource(ConfigResource.Type.GROUP, group), List.of(earliest)))
          .all()
          .get();
    } catch (ExecutionException e) {
      LOG.debug("cannot configure the group {}", group, e);
    }
  }
}
