package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import dev.recourse.messaging.ClusterFinding.Severity;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;

/** Checks the account's rights and each topic's settings, and repairs those where it may. */
final class TopicAudit {
  private static final String RIGHTS = "Rights";
  private static final String TOPICS = "Topics";

  private final ClusterAdmin admin;
  private final KafkaSettings settings;
  private final Consumer<ClusterFinding> findings;
  private final Map<Topic, TopicDescription> descriptions = new EnumMap<>(Topic.class);
  private final Map<Topic, Integer> messageBytes = new EnumMap<>(Topic.class);
  private final Set<String> troubled = new HashSet<>();

  private TopicAudit(
      ClusterAdmin admin, KafkaSettings settings, Consumer<ClusterFinding> findings) {
    this.admin = admin;
    this.settings = settings;
    this.findings = findings;
  }

  /**
   * Creates the topics that are missing and checks them all. Returns {@code max.message.bytes} of
   * those whose settings the account may read.
   */
  static Map<Topic, Integer> prepare(
      KafkaSettings settings, List<Topic> topics, Consumer<ClusterFinding> findings) {
    try (ClusterAdmin admin = new ClusterAdmin(settings)) {
      return new TopicAudit(admin, settings, findings).run(topics);
    }
  }

  private Map<Topic, Integer> run(List<Topic> topics) {
    int brokers = admin.brokers().size();
    report(
        Severity.OK,
        "Brokers",
        "the cluster at %s answers, and has %s"
            .formatted(settings, ClusterAdmin.brokerCount(brokers)));
    List<Topic> created = TopicSetup.createMissing(admin, settings, topics, brokers);
    if (!created.isEmpty()) {
      report(Severity.OK, TOPICS, "created the " + created.size() + " that were missing");
    }
    Map<String, TopicDescription> described =
        admin.describe(topics.stream().map(settings::name).toList());
    topics.forEach(
        topic -> descriptions.put(topic, requireNonNull(described.get(settings.name(topic)))));
    checkRights();
    checkSettings();
    checkReplicas(brokers);
    if (!troubled.contains(TOPICS)) {
      report(
          Severity.OK,
          TOPICS,
          "all " + topics.size() + " have the settings and the replicas that they need");
    }
    return messageBytes;
  }

  private void checkRights() {
    for (AclOperation needed : List.of(AclOperation.READ, AclOperation.WRITE)) {
      String right = needed == AclOperation.READ ? "Read" : "Write";
      reportAny(
          Severity.FAULT,
          RIGHTS,
          topic -> lacks(topic, needed),
          "the account lacks the right " + right + " on %s; grant it");
    }
    reportAny(
        Severity.WARNING,
        RIGHTS,
        topic -> topic.keepsJobs() && lacks(topic, AclOperation.DELETE),
        "the account lacks the right Delete on %s, so old jobs will fill the disks; grant it");
    if (!troubled.contains(RIGHTS)) {
      report(Severity.OK, RIGHTS, "the account may use the topics");
    }
  }

  /** A broker that names no rights at all does not know the question. */
  private boolean lacks(Topic topic, AclOperation right) {
    Set<AclOperation> granted = requireNonNull(descriptions.get(topic)).authorizedOperations();
    return granted != null && !granted.isEmpty() && !granted.contains(right);
  }

  private void checkSettings() {
    Set<Topic> unread = EnumSet.noneOf(Topic.class);
    for (Topic topic : descriptions.keySet()) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, settings.name(topic));
      try {
        Config config =
            requireNonNull(
                ClusterAdmin.awaitKnown(() -> admin.client.describeConfigs(List.of(resource)).all())
                    .get(resource));
        TopicRules.breaches(topic, config, replicas(topic))
            .forEach(breach -> repair(resource, breach));
        ConfigEntry limit = config.get("max.message.bytes");
        if (limit != null && limit.value() != null) {
          messageBytes.put(topic, Integer.parseInt(limit.value()));
        }
      } catch (KafkaException e) {
        if (!ClusterAdmin.isRefusal(e)) {
          throw e;
        }
        unread.add(topic);
      }
    }
    reportAny(
        Severity.WARNING,
        TOPICS,
        unread::contains,
        "the settings of %s cannot be read, so retention or compaction may delete jobs unnoticed; grant DescribeConfigs on them");
  }

  private void repair(ConfigResource topic, TopicRules.Breach breach) {
    String fault = "%s=%s, which %s".formatted(breach.setting(), breach.found(), breach.harm());
    try {
      admin.set(topic, breach.setting(), breach.wanted());
      report(
          Severity.CHANGED,
          TOPICS,
          "%s had %s; it is now %s".formatted(topic.name(), fault, breach.wanted()));
    } catch (KafkaException e) {
      if (!ClusterAdmin.isRefusal(e)) {
        throw e;
      }
      report(
          breach.fatal() ? Severity.FAULT : Severity.WARNING,
          TOPICS,
          "%s has %s, and Recourse may not change it (%s); set %s=%s on the topic"
              .formatted(
                  topic.name(),
                  fault,
                  KafkaFailures.detail(settings, e),
                  breach.setting(),
                  breach.wanted()));
    }
  }

  /** A run that keeps no jobs in Kafka is content with what a small cluster can give. */
  private void checkReplicas(int brokers) {
    int safe = TopicSetup.SAFE_REPLICAS;
    String remedy =
        brokers < safe
            ? "for production, use three brokers"
            : "add replicas with kafka-reassign-partitions";
    reportAny(
        Severity.WARNING,
        TOPICS,
        topic -> replicas(topic) < (topic.keepsJobs() ? safe : Math.min(safe, brokers)),
        "there are fewer than three replicas of %s, so the loss of a broker can stop or lose jobs; "
            + remedy);
    if (brokers >= safe) {
      List<String> internal =
          admin.topicNames().stream()
              .filter(QueueSelection.GROUP_TOPICS::contains)
              .sorted()
              .toList();
      for (TopicDescription topic : admin.describe(internal).values()) {
        if (replicas(topic) < safe) {
          report(
              Severity.WARNING,
              TOPICS,
              "Kafka's own topic %s has fewer than three replicas, so the loss of a broker can stop the workers; %s"
                  .formatted(topic.name(), remedy));
        }
      }
    }
  }

  private int replicas(Topic topic) {
    return replicas(requireNonNull(descriptions.get(topic)));
  }

  private static int replicas(TopicDescription topic) {
    return topic.partitions().stream()
        .mapToInt(partition -> partition.replicas().size())
        .min()
        .orElse(0);
  }

  /** Reports the topics that pass a test, if there are any, in place of {@code %s}. */
  private void reportAny(Severity severity, String subject, Predicate<Topic> test, String text) {
    List<Topic> found = descriptions.keySet().stream().filter(test).toList();
    if (!found.isEmpty()) {
      report(severity, subject, text.replace("%s", names(found)));
    }
  }

  private void report(Severity severity, String subject, String text) {
    if (severity == Severity.WARNING || severity == Severity.FAULT) {
      troubled.add(subject);
    }
    findings.accept(new ClusterFinding(severity, subject, text));
  }

  private String names(List<Topic> topics) {
    return topics.stream().map(settings::name).collect(Collectors.joining(", "));
  }
}
