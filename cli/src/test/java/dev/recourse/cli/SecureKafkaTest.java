package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.cli.embedded.LocalBroker;
import dev.recourse.messaging.KafkaSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class SecureKafkaTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"team\" password=%s";
  private static final String PASSWORD = "Right7Horse";

  @TempDir Path folder;

  @Test
  void jobsRunOverTlsAndSaslAndNoSecretIsPrinted() throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    Tools.run(
        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=broker",
        "-ext",
        "san=ip:127.0.0.1",
        "-keystore",
        keys,
        "-storepass",
        "Store9Staple");
    String login = LOGIN.formatted('"' + PASSWORD + '"');
    Map<String, String> server =
        Map.of(
            "listener.security.protocol.map",
            "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name",
            "PLAINTEXT",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.plaintext.plain.sasl.jaas.config",
            login + " user_team=\"" + PASSWORD + "\";",
            "ssl.keystore.location",
            keys,
            "ssl.keystore.password",
            "Store9Staple",
            "ssl.truststore.location",
            keys,
            "ssl.truststore.password",
            "Store9Staple");
    Map<String, String> client =
        Map.of(
            "security.protocol",
            "SASL_SSL",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            login + ";",
            "ssl.truststore.location",
            keys,
            "ssl.truststore.password",
            "Store9Staple");
    try (LocalBroker broker = LocalBroker.start(0, folder.resolve("data"), server);
        TestService master =
            new TestService(
                new KafkaSettings(broker.address(), client),
                TestService.USUAL,
                Optional.of("Token5Battery"));
        ChildProcess worker = master.spawnWorker(folder, "--debug")) {
      Path token = Files.writeString(folder.resolve("token"), "\ufeffToken5Battery\r\n");
      assertThat(
              master
                  .run("submit " + Fixtures.DEPOTS + " --wait --json - --token-file " + token)
                  .json()
                  .get("objective")
                  .asDouble())
          .isCloseTo(Depots.optimum(), within(1e-6));
      assertThat(String.join("\n", worker.output())).doesNotContain(PASSWORD, "Store9Staple");
      assertThat(master.run("status").err()).contains("token is missing or wrong");
      assertThat(Fixtures.get(master.address.resolve("/readyz")).statusCode()).isEqualTo(200);

      assertRefused(
          broker,
          client,
          "sasl.jaas.config",
          LOGIN.formatted("\"Wrong3Horse\";"),
          "Authentication failed");
      assertRefused(
          broker,
          client,
          "sasl.jaas.config",
          LOGIN.formatted("my Wrong3Horse;"),
          "Value not specified");
      assertRefused(broker, client, "ssl.truststore.password", "Wrong3Horse", "keystore");
    }
  }

  private void assertRefused(
      LocalBroker broker, Map<String, String> good, String name, String value, String cause)
      throws IOException {
    Map<String, String> bad = new HashMap<>(good);
    bad.put(name, value);
    Fixtures.Run run =
        Fixtures.run(
            "solve",
            Fixtures.DEPOTS,
            "--debug",
            "--kafka",
            broker.address(),
            "--kafka-config",
            TestService.config(new KafkaSettings(broker.address(), bad), folder));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(cause).doesNotContain("Wrong3Horse", PASSWORD);
  }
}
