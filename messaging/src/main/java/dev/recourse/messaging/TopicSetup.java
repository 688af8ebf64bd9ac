package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that a cluster lacks, asking for less where it refuses what is optional. */
final class TopicSetup {
  /** Three replicas, of which two confirm each write, survive the loss of any one broker. */
  static final int SAFE_REPLICAS = 3;

  /** Trimming frees whole segments only. */
  private static final Duration SERVICE_SEGMENT = Duration.ofHours(1);

  private final ClusterAdmin admin;
  private final KafkaSettings settings;
  private final int replicas;
  private final int taskPartitions;

  private TopicSetup(ClusterAdmin admin, KafkaSettings settings, int brokers) {
    this.admin = admin;
    this.settings = settings;
    // A default above the number of brokers shows that some of them have yet to start.
    int expected = Math.max(brokers, admin.brokerSetting("default.replication.factor").orElse(1));
    replicas = Math.min(expected, SAFE_REPLICAS);
    if (replicas > brokers) {
      throw KafkaFailures.passing(
          settings,
          "its default.replication.factor is %s, and it has only %s; start the other brokers, or lower that setting"
              .formatted(expected, ClusterAdmin.brokerCount(brokers)));
    }
    taskPartitions =
        settings.allowsShareGroups() && admin.offersShareGroups() ? 1 : settings.taskPartitions();
  }

  /** Creates those of the topics that are missing, and returns them. */
  static List<Topic> createMissing(
      ClusterAdmin admin, KafkaSettings settings, List<Topic> topics, int brokers) {
    Set<String> existing = admin.topicNames();
    List<Topic> missing =
        topics.stream().filter(topic -> !existing.contains(settings.name(topic))).toList();
    if (!missing.isEmpty()) {
      new TopicSetup(admin, settings, brokers).create(missing);
    }
    return missing;
  }

  /** Returns how many replicas should confirm a write, so that one may be down. */
  static int inSyncReplicas(int replicas) {
    return replicas >= SAFE_REPLICAS ? 2 : 1;
  }

  /** Each attempt gives up one more wish. {@link TopicAudit} then judges what came of it. */
  private void create(List<Topic> topics) {
    List<Function<Topic, NewTopic>> attempts =
        List.of(
            topic -> replicated(topic).configs(allSettings(topic)),
            topic -> replicated(topic).configs(neededSettings(topic)),
            topic -> replicated(topic),
            topic -> usual(topic, Optional.of(partitions(topic))).configs(neededSettings(topic)),
            topic -> usual(topic, Optional.empty()));
    Map<Topic, KafkaException> refused = new EnumMap<>(Topic.class);
    List<Topic> left = topics;
    for (Function<Topic, NewTopic> attempt : attempts) {
      Map<String, KafkaFuture<Void>> results =
          admin.client.createTopics(left.stream().map(attempt).toList()).values();
      refused.clear();
      for (Topic topic : left) {
        try {
          ClusterAdmin.await(requireNonNull(results.get(settings.name(topic))));
        } catch (TopicExistsException ignored) {
          // Another master or worker was quicker.
        } catch (KafkaException e) {
          if (!ClusterAdmin.isRefusal(e)) {
            throw e;
          }
          refused.put(topic, e);
        }
      }
      left = List.copyOf(refused.keySet());
      if (left.isEmpty()) {
        return;
      }
    }
    throw KafkaFailures.lasting(
        settings,
        "it refuses to create %s (%s); grant Create and Describe on the topics that start with '%s', or create them beforehand"
            .formatted(
                left.stream().map(settings::name).collect(Collectors.joining(", ")),
                KafkaFailures.detail(settings, refused.values().iterator().next()),
                settings.name("")));
  }

  private NewTopic replicated(Topic topic) {
    return new NewTopic(settings.name(topic), partitions(topic), (short) replicas);
  }

  /** Returns a topic with the cluster's default replication. */
  private NewTopic usual(Topic topic, Optional<Integer> partitions) {
    return new NewTopic(settings.name(topic), partitions, Optional.empty());
  }

  private int partitions(Topic topic) {
    return topic == Topic.TASKS ? taskPartitions : 1;
  }

  /** Some managed services take these two only when a topic is created. */
  private static Map<String, String> neededSettings(Topic topic) {
    return Map.of(
        "cleanup.policy", "delete", "retention.ms", Long.toString(topic.retentionMilliseconds()));
  }

  private Map<String, String> allSettings(Topic topic) {
    Map<String, String> all = new HashMap<>(neededSettings(topic));
    all.put("retention.bytes", "-1");
    all.put("min.insync.replicas", Integer.toString(inSyncReplicas(replicas)));
    all.put(
        "segment.ms",
        Long.toString(
            topic.keepsJobs() ? SERVICE_SEGMENT.toMillis() : topic.retentionMilliseconds()));
    return all;
  }
}
