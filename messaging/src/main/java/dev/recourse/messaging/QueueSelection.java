package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import dev.recourse.messaging.ClusterFinding.Severity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupMaxSizeReachedException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses between a share group and a consumer group, and proves that the choice works. */
final class QueueSelection {
  private static final Logger LOG = LoggerFactory.getLogger(QueueSelection.class);
  private static final String OFFSETS = "__consumer_offsets";
  private static final String SHARE_STATE = "__share_group_state";

  /** The topics in which Kafka keeps its groups. */
  static final Set<String> GROUP_TOPICS = Set.of(OFFSETS, SHARE_STATE);

  private final KafkaCluster cluster;
  private final KafkaSettings settings;
  private final ClusterAdmin admin;
  private final Consumer<ClusterFinding> findings;

  private QueueSelection(
      KafkaCluster cluster, ClusterAdmin admin, Consumer<ClusterFinding> findings) {
    this.cluster = cluster;
    settings = cluster.settings;
    this.admin = admin;
    this.findings = findings;
  }

  /**
   * Prepares the workers' group, and returns whether it is a share group.
   *
   * @throws SolverFailure if no record gets through
   */
  static boolean prepare(KafkaCluster cluster, Consumer<ClusterFinding> findings) {
    try (ClusterAdmin admin = new ClusterAdmin(cluster.settings)) {
      return new QueueSelection(cluster, admin, findings).choose();
    } catch (GroupMaxSizeReachedException e) {
      throw KafkaFailures.passing(
          cluster.settings, "more clients are testing it at once than a group admits");
    } catch (KafkaException e) {
      throw KafkaFailures.explain(cluster.settings, e);
    }
  }

  private boolean choose() {
    Optional<String> noGroups = tooFewBrokers(OFFSETS, "offsets.topic.replication.factor");
    if (noGroups.isPresent()) {
      throw KafkaFailures.passing(settings, "it can serve no group, since " + noGroups.get());
    }
    if (settings.allowsShareGroups() && admin.offersShareGroups()) {
      Optional<String> obstacle = shareGroupObstacle();
      if (obstacle.isEmpty()) {
        startShareGroupAtEarliest();
        report(Severity.OK, "a record got through a share group");
        return true;
      }
      report(
          Severity.WARNING,
          "workers use a consumer group in place of a share group, since " + obstacle.get());
    }
    int partitions = addPartitions();
    if (!QueueProbe.passesConsumerGroup(cluster)) {
      throw KafkaFailures.passing(
          settings,
          "no record gets through a consumer group; check the brokers' logs, and that %s has enough replicas up"
              .formatted(OFFSETS));
    }
    report(
        Severity.OK,
        "a record got through a consumer group; the most workers that it keeps busy is "
            + partitions);
    return false;
  }

  /** Workers in two groups would each run every task, so a newcomer follows those at work. */
  private Optional<String> shareGroupObstacle() {
    if (admin.predatesFinishedShareGroups()) {
      return Optional.of(
          "the brokers' share groups are a preview that Recourse cannot use; the finished ones need Kafka 4.2");
    }
    Optional<String> unservable =
        tooFewBrokers(SHARE_STATE, "share.coordinator.state.topic.replication.factor");
    if (unservable.isPresent()) {
      return unservable;
    }
    if (hasConsumerGroupMembers()) {
      return Optional.of(
          "other workers are in one; to change over, stop them all before you start them again");
    }
    if (QueueProbe.passesShareGroup(cluster)) {
      return Optional.empty();
    }
    if (hasShareGroupMembers()) {
      throw KafkaFailures.passing(
          settings,
          "no record gets through a share group, though workers are in one; if they do no work either, set %s=false on all workers"
              .formatted(KafkaSettings.SHARE_GROUPS));
    }
    return Optional.of(
        "no record got through one in %s ms; check the brokers' logs and the topic %s, or set %s=false to skip this wait"
            .formatted(
                settings.probeTimeout().toMillis(), SHARE_STATE, KafkaSettings.SHARE_GROUPS));
  }

  /** Returns why Kafka cannot create one of its own topics, if its settings show that. */
  private Optional<String> tooFewBrokers(String topic, String setting) {
    if (admin.topicNames().contains(topic)) {
      return Optional.empty();
    }
    int brokers = admin.brokers().size();
    int replicas = admin.brokerSetting(setting).orElse(brokers);
    return replicas <= brokers
        ? Optional.empty()
        : Optional.of(
            "%s is %s and the cluster has only %s; add brokers, or set it to %s"
                .formatted(setting, replicas, ClusterAdmin.brokerCount(brokers), brokers));
  }

  private boolean hasConsumerGroupMembers() {
    List<String> group = List.of(settings.name(ConsumerGroupQueue.GROUP));
    try {
      return ClusterAdmin.await(admin.client.describeConsumerGroups(group).all()).values().stream()
          .anyMatch(found -> !found.members().isEmpty());
    } catch (GroupIdNotFoundException none) {
      return false;
    }
  }

  /** A member gets partitions only once the broker has stored the group's state. */
  private boolean hasShareGroupMembers() {
    List<String> group = List.of(settings.name(ShareGroupQueue.GROUP));
    try {
      return ClusterAdmin.await(admin.client.describeShareGroups(group).all()).values().stream()
          .flatMap(found -> found.members().stream())
          .anyMatch(member -> !member.assignment().topicPartitions().isEmpty());
    } catch (GroupIdNotFoundException none) {
      return false;
    }
  }

  /** Returns how many partitions the tasks have, after asking for one for each worker. */
  private int addPartitions() {
    String topic = settings.name(Topic.TASKS);
    int wanted = settings.taskPartitions();
    int found = requireNonNull(admin.describe(List.of(topic)).get(topic)).partitions().size();
    if (found >= wanted) {
      return found;
    }
    try {
      ClusterAdmin.await(
          admin.client.createPartitions(Map.of(topic, NewPartitions.increaseTo(wanted))).all());
      report(
          Severity.CHANGED,
          "%s now has %s partitions in place of %s, since each keeps one worker busy"
              .formatted(topic, wanted, found));
      return wanted;
    } catch (InvalidPartitionsException anotherWasQuicker) {
      return wanted;
    } catch (KafkaException e) {
      if (!ClusterAdmin.isRefusal(e)) {
        throw e;
      }
      report(
          Severity.WARNING,
          "only %s of the workers can be busy, since %s has no more partitions and Recourse may not add any (%s); give it %s, or grant Alter on it"
              .formatted(found, topic, KafkaFailures.detail(settings, e), wanted));
      return found;
    }
  }

  /** Otherwise tasks sent before the first worker joins would wait until they are sent again. */
  private void startShareGroupAtEarliest() {
    ConfigResource group =
        new ConfigResource(ConfigResource.Type.GROUP, settings.name(ShareGroupQueue.GROUP));
    try {
      admin.set(group, "share.auto.offset.reset", "earliest");
    } catch (ApiException e) {
      LOG.debug("cannot configure the group {}", group.name(), e);
    }
  }

  private void report(Severity severity, String text) {
    findings.accept(new ClusterFinding(severity, "Queue", text));
  }
}
