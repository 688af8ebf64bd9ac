package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An admin connection, and what it can learn of a cluster whose account may have few rights. */
final class ClusterAdmin implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterAdmin.class);

  /** A broker's settings only improve a decision, so a broker that hangs is not waited for. */
  private static final int SETTINGS_MILLISECONDS = 3000;

  private static final long RETRY_MILLISECONDS = 50;

  /** No call gives a broker's release, but each release raises the metadata level it supports. */
  private static final int FIRST_METADATA_OF_4_2 = 28;

  final Admin client;

  ClusterAdmin(KafkaSettings settings) {
    // The client refuses a limit for a call that is below the limit for one of its requests.
    int call =
        Math.max(
            settings.number("request.timeout.ms", 0), (int) KafkaCluster.BROKER_TIMEOUT.toMillis());
    Map<String, Object> defaults =
        Map.of("default.api.timeout.ms", call, "reconnect.backoff.max.ms", 250);
    client = Admin.create(ClientProperties.ADMIN.of(settings, defaults, Map.of()));
  }

  /** Waits for a call, and throws what Kafka answered. */
  static <T> T await(Future<T> call) {
    try {
      return call.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException refusal ? refusal : new KafkaException(e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Does the same for a call about topics so new that a broker may not have heard of them. */
  static <T> T awaitKnown(Supplier<Future<T>> call) {
    long start = System.nanoTime();
    while (true) {
      try {
        return await(call.get());
      } catch (UnknownTopicOrPartitionException e) {
        if (System.nanoTime() - start > KafkaCluster.BROKER_TIMEOUT.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLISECONDS));
      }
    }
  }

  /** Returns whether Kafka has answered no, as opposed to not answering. */
  static boolean isRefusal(KafkaException failure) {
    return failure instanceof ApiException && !(failure instanceof RetriableException);
  }

  /** Returns the brokers. From Kafka 4.0 on, they include those that are down for the moment. */
  Collection<Node> brokers() {
    try {
      return await(
          client.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true)).nodes());
    } catch (UnsupportedVersionException older) {
      return await(client.describeCluster().nodes());
    }
  }

  boolean offersShareGroups() {
    FinalizedVersionRange share =
        features().map(found -> found.finalizedFeatures().get("share.version")).orElse(null);
    return share != null && share.maxVersionLevel() > 0;
  }

  /** Returns whether a broker is known to be older than Kafka 4.2. */
  boolean predatesFinishedShareGroups() {
    return features()
        .map(found -> found.supportedFeatures().get("metadata.version"))
        .filter(range -> range.maxVersion() < FIRST_METADATA_OF_4_2)
        .isPresent();
  }

  private Optional<FeatureMetadata> features() {
    try {
      return Optional.of(await(client.describeFeatures().featureMetadata()));
    } catch (UnsupportedVersionException older) {
      return Optional.empty();
    }
  }

  /** Returns "1 broker" or "3 brokers". */
  static String brokerCount(int brokers) {
    return brokers + (brokers == 1 ? " broker" : " brokers");
  }

  /** Returns the names of the topics that the account may see, Kafka's own included. */
  Set<String> topicNames() {
    return await(client.listTopics(new ListTopicsOptions().listInternal(true)).names());
  }

  Map<String, TopicDescription> describe(Collection<String> topics) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    return awaitKnown(() -> client.describeTopics(topics, options).allTopicNames());
  }

  /** Returns a numeric setting of a broker, or nothing if the account may not read it. */
  OptionalInt brokerSetting(String name) {
    Optional<Node> live = brokers().stream().filter(broker -> !broker.isFenced()).findFirst();
    if (live.isEmpty()) {
      return OptionalInt.empty();
    }
    ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, live.get().idString());
    DescribeConfigsOptions options = new DescribeConfigsOptions().timeoutMs(SETTINGS_MILLISECONDS);
    try {
      ConfigEntry entry =
          requireNonNull(await(client.describeConfigs(List.of(broker), options).all()).get(broker))
              .get(name);
      return entry == null || entry.value() == null
          ? OptionalInt.empty()
          : OptionalInt.of(Integer.parseInt(entry.value()));
    } catch (ApiException e) {
      LOG.debug("cannot read {} of a broker", name, e);
      return OptionalInt.empty();
    }
  }

  /** Changes one setting of a topic or a group. */
  void set(ConfigResource resource, String name, String value) {
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    await(client.incrementalAlterConfigs(Map.of(resource, List.of(change))).all());
  }

  @Override
  public void close() {
    client.close(Duration.ZERO);
  }
}
