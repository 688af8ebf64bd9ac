package dev.recourse.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;

/** What a topic's settings must be, and what they had better be. */
final class TopicRules {
  /** Tools write "for ever" as a huge number too. Ten years outlast any job. */
  private static final long AS_GOOD_AS_FOR_EVER = Duration.ofDays(3650).toMillis();

  /**
   * A setting that should change.
   *
   * @param fatal whether Recourse must not start while it is unchanged
   * @param harm what the present value does
   */
  record Breach(String setting, String found, String wanted, boolean fatal, String harm) {}

  private final Config config;
  private final List<Breach> breaches = new ArrayList<>();

  private TopicRules(Config config) {
    this.config = config;
  }

  /** Returns the breaches. A setting that the broker does not report is taken to be right. */
  static List<Breach> breaches(Topic topic, Config config, int replicas) {
    TopicRules rules = new TopicRules(config);
    rules.check(
        "cleanup.policy",
        value -> value.contains("compact"),
        "delete",
        true,
        "deletes records that are still needed");
    rules.checkNumber(
        "max.message.bytes",
        bytes -> bytes < MessageLimits.LEAST_BYTES,
        MessageLimits.USUAL_BYTES,
        true,
        "is too small for some records");
    if (topic.keepsJobs()) {
      String loss = "deletes jobs that are still kept";
      rules.checkNumber(
          "retention.ms", time -> time >= 0 && time < AS_GOOD_AS_FOR_EVER, -1, true, loss);
      rules.checkNumber("retention.bytes", bytes -> bytes >= 0, -1, true, loss);
      rules.check(
          "unclean.leader.election.enable",
          value -> replicas > 1 && value.equals("true"),
          "false",
          false,
          "can lose jobs when a broker fails");
    } else {
      rules.checkRetention(topic.retentionMilliseconds());
    }
    int inSync = TopicSetup.inSyncReplicas(replicas);
    rules.checkNumber(
        "min.insync.replicas",
        count -> count < inSync,
        inSync,
        false,
        "confirms writes that only one broker has");
    rules.checkNumber(
        "min.insync.replicas",
        count -> count > replicas,
        inSync,
        false,
        "is more than its replicas");
    return rules.breaches;
  }

  /** A longer time is the operator's choice if it is set on the topic, and not merely inherited. */
  private void checkRetention(long wanted) {
    ConfigEntry entry = config.get("retention.ms");
    boolean chosen =
        entry != null && entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
    checkNumber(
        "retention.ms",
        time -> time >= 0 && time < wanted,
        wanted,
        false,
        "makes masters send records again");
    checkNumber(
        "retention.ms",
        time -> !chosen && (time < 0 || time > wanted),
        wanted,
        false,
        "fills the disks with records that nobody reads");
  }

  private void checkNumber(
      String setting, LongPredicate isWrong, long wanted, boolean fatal, String harm) {
    check(
        setting, value -> isWrong.test(Long.parseLong(value)), Long.toString(wanted), fatal, harm);
  }

  private void check(
      String setting, Predicate<String> isWrong, String wanted, boolean fatal, String harm) {
    ConfigEntry entry = config.get(setting);
    if (entry != null && entry.value() != null && isWrong.test(entry.value())) {
      breaches.add(new Breach(setting, entry.value(), wanted, fatal, harm));
    }
  }
}
