package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.messaging.KafkaSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DoctorTest {
  @TempDir Path folder;

  @Test
  void aProvidersUsualPropertiesSuitEveryClient() throws Exception {
    KafkaSettings own = TestBroker.isolated(true);
    Map<String, String> properties = new HashMap<>(own.properties());
    properties.putAll(
        Map.of(
            "session.timeout.ms", "45000",
            "heartbeat.interval.ms", "3000",
            "request.timeout.ms", "60000",
            "isolation.level", "read_committed",
            "auto.offset.reset", "latest",
            "group.instance.id", "mine",
            "group.protocol", "consumer",
            "transactional.id", "mine",
            "acks", "0",
            "sesion.timeout.ms", "1"));
    KafkaSettings settings = new KafkaSettings(own.address(), properties);
    Fixtures.Run doctor = ClusterTrials.doctor(settings, folder);
    assertThat(doctor.status()).as(doctor.out()).isZero();
    assertThat(doctor.out())
        .contains(
            "got through a share group",
            "acks is ignored",
            "sesion.timeout.ms is no setting",
            "Recourse will work here.");
    try (TestService master = new TestService(settings)) {
      master.addWorker("one");
      ClusterTrials.assertSolvesDepots(master);
    }
  }

  @Test
  void aNewWorkerJoinsTheConsumerGroupInWhichOthersWork() throws Exception {
    KafkaSettings older =
        ClusterTrials.with(TestBroker.isolated(false), KafkaSettings.PARTITIONS, "2");
    try (TestService master = new TestService(older)) {
      master.addWorker("one");
      ClusterTrials.assertSolvesDepots(master);
      Fixtures.Run doctor =
          ClusterTrials.doctor(
              ClusterTrials.with(older, KafkaSettings.SHARE_GROUPS, "true"), folder);
      assertThat(doctor.out()).contains("other workers are in one", "got through a consumer group");
    }
  }

  @Test
  void aClusterThatDoesNotAnswerIsAFaultWithARemedy() throws Exception {
    KafkaSettings nobody =
        new KafkaSettings(
            "127.0.0.1:" + Tools.freePort(),
            Map.of("default.api.timeout.ms", "300", "request.timeout.ms", "300"));
    Fixtures.Run doctor = ClusterTrials.doctor(nobody, folder);
    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out()).contains("does not answer", "advertised.listeners", "HiGHS");
    assertThat(doctor.err()).contains("1 fault");
  }
}
