package dev.recourse.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaSettingsTest {
  @Test
  void propertiesOverrideDefaultsButNotWhatThePipelineNeeds() {
    byte[] text =
        "\uFEFFa=user \r\nb=user\r\nlinger.ms=5\r\nsession.timeout.ms=9\r\nrecourse.prefix=team\r\nssl.key.password=secret"
            .getBytes(StandardCharsets.UTF_8);
    KafkaSettings settings =
        KafkaSettings.of("broker:9092", new InputFile("kafka.properties", text));
    assertThat(
            ClientProperties.PRODUCER.of(settings, Map.of("a", "default"), Map.of("b", "required")))
        .containsEntry("a", "user")
        .containsEntry("b", "required")
        .containsEntry("linger.ms", "5")
        .doesNotContainKeys(KafkaSettings.PREFIX, "session.timeout.ms");
    assertThat(ClientProperties.CONSUMER.of(settings, Map.of(), Map.of()))
        .containsKeys("session.timeout.ms", "ssl.key.password")
        .doesNotContainKey("linger.ms");
    assertThat(settings.name("tasks")).isEqualTo("team.tasks");
    assertThat(settings.toString()).doesNotContain("secret");
  }

  @Test
  void everyClientGetsTheProvidersOfSecretsWithoutAWarning() {
    Map<String, String> providers =
        Map.of("config.providers", "file", "config.providers.file.class", "org.example.Files");
    KafkaSettings settings = new KafkaSettings("broker:9092", providers);
    for (ClientProperties client : ClientProperties.values()) {
      assertThat(client.of(settings, Map.of(), Map.of())).containsAllEntriesOf(providers);
    }
    assertThat(ClientProperties.warnings(settings)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"broker", "broker:", "broker:99999", "a:1,,b:2"})
  void refusesAMalformedAddress(String address) {
    assertThatThrownBy(() -> new KafkaSettings(address, Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("HOST:PORT");
  }
}
