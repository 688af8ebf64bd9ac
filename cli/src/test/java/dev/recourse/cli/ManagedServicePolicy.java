package dev.recourse.cli;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Refuses what managed Kafka services are known to refuse. A broker loads it by its name. */
public final class ManagedServicePolicy implements CreateTopicPolicy, AlterConfigPolicy {
  @Override
  public void validate(CreateTopicPolicy.RequestMetadata request) {
    check(request.configs());
  }

  @Override
  public void validate(AlterConfigPolicy.RequestMetadata request) {
    check(request.configs());
  }

  private static void check(Map<String, String> settings) {
    if (settings.containsKey("segment.ms")) {
      throw new PolicyViolationException("segment.ms may not be set");
    }
    if (Integer.parseInt(settings.getOrDefault("max.message.bytes", "0")) > 1_048_588) {
      throw new PolicyViolationException("max.message.bytes is too high");
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
