package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How large a record each topic takes. Safe from any thread. */
final class MessageLimits {
  /** Just below the limits of Kafka's default settings and of Azure Event Hubs. */
  static final int USUAL_BYTES = 1_000_000;

  /** The records that are never cut into chunks, such as a job's entry, stay well below this. */
  static final int LEAST_BYTES = 128 << 10;

  /** The limit of the topics that the first release made. Its workers cannot read chunked tasks. */
  private static final int MOST_BYTES = 16 << 20;

  /** For the key, the batch's header and what surrounds a chunk. */
  private static final int OVERHEAD_BYTES = 4 << 10;

  private final Map<Topic, Integer> limits = new ConcurrentHashMap<>();

  /** Takes the limits that topics report, and holds them to the user's {@code max.request.size}. */
  MessageLimits(Map<Topic, Integer> reported, KafkaSettings settings) {
    int request = settings.number("max.request.size", MOST_BYTES);
    if (request < LEAST_BYTES) {
      throw KafkaFailures.lasting(settings, "max.request.size must be at least " + LEAST_BYTES);
    }
    for (Topic topic : Topic.values()) {
      int own = Math.max(LEAST_BYTES, reported.getOrDefault(topic, USUAL_BYTES));
      limits.put(topic, Math.min(own, Math.min(request, MOST_BYTES)));
    }
  }

  /** Returns the limit of a whole request. */
  int requestBytes() {
    return Collections.max(limits.values());
  }

  /** Returns the size of the largest message that fits in one record. */
  int valueBytes(Topic topic) {
    return requireNonNull(limits.get(topic)) - OVERHEAD_BYTES;
  }

  /**
   * Returns whether a refusal of such a message would show its topic's limit to be set too high.
   */
  boolean wouldLearnFrom(Topic topic, int bytes) {
    return bytes > LEAST_BYTES && bytes <= requireNonNull(limits.get(topic));
  }

  /** Takes note of a refusal, as when an operator has lowered the limit. */
  void refused(Topic topic, int bytes) {
    limits.merge(topic, Math.max(LEAST_BYTES, Math.min(USUAL_BYTES, bytes / 2)), Math::min);
  }
}
