package dev.recourse.messaging;

import dev.recourse.stochastic.input.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerInterceptor;

/** Gives each kind of Kafka client those of the user's properties that it takes. */
@SuppressWarnings("ImmutableEnumChecker") // The sets are unmodifiable copies.
enum ClientProperties {
  ADMIN(AdminClientConfig.configNames(), Set.of()),
  PRODUCER(ProducerConfig.configNames(), Set.of()),
  CONSUMER(ConsumerConfig.configNames(), Set.of()),
  /** In a share group the broker decides these, and the client refuses to start with them. */
  SHARE_CONSUMER(
      ConsumerConfig.configNames(),
      Set.of(
          "session.timeout.ms",
          "heartbeat.interval.ms",
          "partition.assignment.strategy",
          "isolation.level",
          "interceptor.classes"));

  /** Any value but Recourse's own would lose records, or keep workers from sharing the tasks. */
  private static final Set<String> RESERVED =
      Set.of(
          "acks",
          "allow.auto.create.topics",
          "auto.commit.interval.ms",
          "auto.offset.reset",
          "bootstrap.servers",
          "enable.auto.commit",
          "group.id",
          "group.instance.id",
          "group.protocol",
          "group.remote.assignor",
          "key.deserializer",
          "key.serializer",
          "max.poll.records",
          "share.acknowledgement.mode",
          "share.acquire.mode",
          "transactional.id",
          "value.deserializer",
          "value.serializer");

  /**
   * A client looks for a frozen broker's successor only when a request times out. This is just over
   * the 9 s in which a cluster names that successor by default.
   */
  private static final int REQUEST_TIMEOUT_MILLISECONDS = 10_000;

  /** Azure's load balancers drop a connection without notice once it has been idle for 240 s. */
  private static final int IDLE_MILLISECONDS = 180_000;

  private final Set<String> known;
  private final Set<String> refused;

  ClientProperties(Set<String> known, Set<String> refused) {
    this.known = Set.copyOf(known);
    this.refused = Set.copyOf(refused);
  }

  /** Returns a client's configuration. The user's properties override only the defaults. */
  Map<String, Object> of(
      KafkaSettings settings, Map<String, Object> defaults, Map<String, Object> required) {
    Map<String, Object> config = new HashMap<>();
    config.put("enable.metrics.push", false);
    config.put("metric.reporters", "");
    config.put("request.timeout.ms", REQUEST_TIMEOUT_MILLISECONDS);
    config.put("connections.max.idle.ms", IDLE_MILLISECONDS);
    config.putAll(defaults);
    settings
        .properties()
        .forEach(
            (name, value) -> {
              if (takes(name)) {
                config.put(
                    name, name.equals("interceptor.classes") ? ownInterceptors(value) : value);
              }
            });
    config.putAll(required);
    config.put("bootstrap.servers", settings.address());
    return config;
  }

  /** Returns a warning for each property that has no effect, or may have none. */
  static List<String> warnings(KafkaSettings settings) {
    List<String> warnings = new ArrayList<>();
    new TreeMap<>(settings.properties())
        .forEach(
            (name, value) -> {
              boolean agrees =
                  (name.equals("acks") && value.matches("all|-1"))
                      || (name.equals("bootstrap.servers") && value.equals(settings.address()));
              if (RESERVED.contains(name) && !agrees) {
                warnings.add(name + " is ignored, since Recourse decides it");
              } else if (!isKnown(name)
                  && !KafkaSettings.OWN.contains(name)
                  && !name.startsWith("config.providers")) {
                warnings.add(
                    settings.withoutSecrets(name)
                        + " is no setting of Kafka or Recourse; unless a plug-in reads it, check its spelling");
              }
            });
    return warnings;
  }

  /** A name that no client knows may be meant for a plug-in, such as a login handler. */
  private boolean takes(String name) {
    return !name.startsWith("recourse.")
        && !RESERVED.contains(name)
        && !refused.contains(name)
        && (known.contains(name) || !isKnown(name));
  }

  private static boolean isKnown(String name) {
    return Stream.of(values()).anyMatch(client -> client.known.contains(name));
  }

  /** Producers and consumers read the same property, and each refuses the other's classes. */
  private List<String> ownInterceptors(String classes) {
    Class<?> wanted = this == PRODUCER ? ProducerInterceptor.class : ConsumerInterceptor.class;
    List<String> own = new ArrayList<>();
    for (String name : classes.split("[,\\s]+", -1)) {
      try {
        if (!name.isEmpty() && wanted.isAssignableFrom(Class.forName(name))) {
          own.add(name);
        }
      } catch (ClassNotFoundException e) {
        throw new BadInput(
            "interceptor.classes names " + name + ", which is not on the class path");
      }
    }
    return own;
  }
}
