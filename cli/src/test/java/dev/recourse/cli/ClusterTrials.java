package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.messaging.KafkaSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;

/** What the tests of different Kafka set-ups all try. */
final class ClusterTrials {
  private ClusterTrials() {}

  static Fixtures.Run doctor(KafkaSettings settings, Path folder) throws IOException {
    return Fixtures.run(
        "doctor",
        "--kafka",
        settings.address(),
        "--kafka-config",
        TestService.config(settings, folder));
  }

  static KafkaSettings with(KafkaSettings settings, String name, String value) {
    Map<String, String> properties = new HashMap<>(settings.properties());
    properties.put(name, value);
    return new KafkaSettings(settings.address(), properties);
  }

  static void assertSolvesDepots(TestService master) {
    JsonNode result = master.run("submit " + Fixtures.DEPOTS + " --wait --json -").json();
    assertThat(result.get("objective").asDouble()).isCloseTo(Depots.optimum(), within(1e-6));
  }

  static TopicDescription describe(Admin admin, String topic) throws Exception {
    return admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic);
  }

  static String setting(Admin admin, String topic, String name) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }
}
