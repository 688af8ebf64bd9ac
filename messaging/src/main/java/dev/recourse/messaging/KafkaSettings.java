package dev.recourse.messaging;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How to reach a Kafka cluster, and how to use it.
 *
 * @param address one or more {@code HOST:PORT}, separated by commas
 * @param properties for every Kafka client, besides this program's own, which start with {@code
 *     recourse.}
 */
public record KafkaSettings(String address, Map<String, String> properties) {
  /** The property that gives the start of all topic and group names. */
  public static final String PREFIX = "recourse.prefix";

  /** The property that, when {@code false}, keeps to a consumer group on any broker. */
  public static final String SHARE_GROUPS = "recourse.share.groups";

  /**
   * The property that gives the partitions of a consumer group's tasks, and so its most workers.
   */
  public static final String PARTITIONS = "recourse.task.partitions";

  /** The property that says how long a test record may take to get through the queue. */
  public static final String PROBE_TIMEOUT = "recourse.probe.timeout.ms";

  static final Set<String> OWN = Set.of(PREFIX, SHARE_GROUPS, PARTITIONS, PROBE_TIMEOUT);

  private static final Pattern SECRET = Pattern.compile("password|secret|jaas|\\.key$");
  private static final Pattern HOST_AND_PORT = Pattern.compile("[^\\s,]+:(\\d{1,5})");

  /** Checks the settings, and throws {@link BadInput} if they are malformed. */
  public KafkaSettings {
    properties = Map.copyOf(properties);
    for (String server : address.split(",", -1)) {
      Matcher parts = HOST_AND_PORT.matcher(server.strip());
      if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65535) {
        throw new BadInput("'" + server + "' is not a Kafka address; expected HOST:PORT");
      }
    }
    if (!properties.getOrDefault(PREFIX, "p").matches("[\\w.-]{1,200}")) {
      throw new BadInput(PREFIX + " may have only letters, digits, '.', '_' and '-'");
    }
    for (String number : List.of(PARTITIONS, PROBE_TIMEOUT)) {
      if (!properties.getOrDefault(number, "1").matches("[1-9]\\d{0,5}")) {
        throw new BadInput(number + " must be a whole number from 1 to 999999");
      }
    }
  }

  /** Returns the settings with the properties that {@code file} holds. */
  public static KafkaSettings of(String address, InputFile file) {
    Properties loaded = new Properties();
    try {
      loaded.load(new StringReader(file.text()));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(file.name(), "not a properties file: " + e.getMessage());
    }
    Map<String, String> properties = new HashMap<>();
    loaded
        .stringPropertyNames()
        .forEach(name -> properties.put(name, loaded.getProperty(name).strip()));
    return new KafkaSettings(address, properties);
  }

  /** Returns the full name of a topic or group. */
  String name(String suffix) {
    return properties.getOrDefault(PREFIX, "recourse") + "." + suffix;
  }

  String name(Topic topic) {
    return name(topic.suffix);
  }

  /** The default matches the most workers that the shipped autoscalers start. */
  int taskPartitions() {
    return Integer.parseInt(properties.getOrDefault(PARTITIONS, "32"));
  }

  /** The default outlasts the 30 s after which a broker tries again to set up a share group. */
  Duration probeTimeout() {
    return Duration.ofMillis(Long.parseLong(properties.getOrDefault(PROBE_TIMEOUT, "45000")));
  }

  /**
   * Returns a Kafka property's number. Any other text is left for its client to resolve or refuse.
   */
  int number(String property, int otherwise) {
    String value = properties.getOrDefault(property, "");
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : otherwise;
  }

  boolean allowsShareGroups() {
    return !"false".equalsIgnoreCase(properties.get(SHARE_GROUPS));
  }

  /** Returns the text with every word of a password, a key or a JAAS setting blanked. */
  String withoutSecrets(String text) {
    List<String> words =
        properties.entrySet().stream()
            .filter(property -> SECRET.matcher(property.getKey()).find())
            .flatMap(property -> Stream.of(property.getValue().split("[^\\p{L}\\p{N}]+", -1)))
            .filter(word -> !word.isEmpty() && !word.matches("username|password|required"))
            .toList();
    return Pattern.compile("[\\p{L}\\p{N}]+")
        .matcher(text)
        .replaceAll(word -> words.contains(word.group()) ? "***" : word.group());
  }

  /** Leaves the properties out, since they may hold passwords. */
  @Override
  public String toString() {
    return address;
  }
}
