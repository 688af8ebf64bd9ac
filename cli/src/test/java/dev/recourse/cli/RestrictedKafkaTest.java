package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.recourse.cli.embedded.LocalBroker;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.master.dispatch.KafkaExecutor;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.Topic;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * One broker with Kafka's default replication of share groups and its default message size, a
 * managed service's policy, and an account that has only the rights that a test grants.
 */
@Timeout(120)
class RestrictedKafkaTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"Right7Horse\"";

  private static LocalBroker broker;
  private static Admin admin;

  @TempDir Path folder;
  private final String prefix = "test-" + UUID.randomUUID();

  @BeforeAll
  static void startBroker(@TempDir Path data) {
    Map<String, String> settings = new HashMap<>();
    settings.put("listener.security.protocol.map", "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "PLAINTEXT");
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    settings.put(
        "listener.name.plaintext.plain.sasl.jaas.config",
        LOGIN.formatted("owner") + " user_owner=\"Right7Horse\" user_guest=\"Right7Horse\";");
    settings.put(
        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    settings.put("super.users", "User:owner;User:ANONYMOUS");
    settings.put("share.coordinator.state.topic.replication.factor", "3");
    settings.put("create.topic.policy.class.name", ManagedServicePolicy.class.getName());
    settings.put("alter.config.policy.class.name", ManagedServicePolicy.class.getName());
    broker = LocalBroker.start(0, data, settings);
    Map<String, Object> client = new HashMap<>(login("owner"));
    client.put("bootstrap.servers", broker.address());
    admin = Admin.create(client);
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  private static Map<String, String> login(String user) {
    return Map.of(
        "security.protocol",
        "SASL_PLAINTEXT",
        "sasl.mechanism",
        "PLAIN",
        "sasl.jaas.config",
        LOGIN.formatted(user) + ";");
  }

  private KafkaSettings account(String user) {
    KafkaSettings settings = new KafkaSettings(broker.address(), login(user));
    return ClusterTrials.with(
        ClusterTrials.with(settings, KafkaSettings.PREFIX, prefix), KafkaSettings.PARTITIONS, "4");
  }

  private void grant(ResourceType type, AclOperation... rights) throws Exception {
    ResourcePattern own = new ResourcePattern(type, prefix + ".", PatternType.PREFIXED);
    List<AclBinding> bindings =
        Stream.of(rights)
            .map(
                right ->
                    new AclBinding(
                        own,
                        new AccessControlEntry("User:guest", "*", right, AclPermissionType.ALLOW)))
            .toList();
    admin.createAcls(bindings).all().get();
    await()
        .pollInterval(Duration.ofMillis(20))
        .until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(bindings));
  }

  private void create(String topic, Map<String, String> settings) throws Exception {
    admin
        .createTopics(List.of(new NewTopic(prefix + "." + topic, 1, (short) 1).configs(settings)))
        .all()
        .get();
    await()
        .pollInterval(Duration.ofMillis(20))
        .until(() -> admin.listTopics().names().get().contains(prefix + "." + topic));
  }

  @Test
  void aShareGroupThatCannotBeServedGivesWayToAConsumerGroupWithPartitions() throws Exception {
    Fixtures.Run doctor = ClusterTrials.doctor(account("owner"), folder);
    assertThat(doctor.status()).as(doctor.out()).isZero();
    assertThat(doctor.out())
        .contains(
            "share.coordinator.state.topic.replication.factor is 3",
            "now has 4 partitions in place of 1",
            "got through a consumer group",
            "fewer than three replicas",
            "HiGHS")
        .doesNotContain("Right7Horse");
    try (TestService master = new TestService(account("owner"))) {
      master.addWorker("one");
      master.addWorker("two");
      await()
          .atMost(TestService.PATIENCE)
          .until(
              () -> {
                ClusterTrials.assertSolvesDepots(master);
                return master.jobs.fleet().workers().stream()
                        .filter(worker -> worker.answered() > 0)
                        .count()
                    == 2;
              });
    }
  }

  @Test
  void anAccountThatSeesNoSettingsAndMayAddNoPartitionsIsToldWhatItGets() throws Exception {
    grant(ResourceType.TOPIC, AclOperation.CREATE, AclOperation.READ, AclOperation.WRITE);
    grant(ResourceType.GROUP, AclOperation.READ);
    Fixtures.Run doctor =
        ClusterTrials.doctor(
            ClusterTrials.with(account("guest"), KafkaSettings.PROBE_TIMEOUT, "3000"), folder);
    assertThat(doctor.status()).as(doctor.out()).isZero();
    assertThat(doctor.out())
        .contains(
            "grant DescribeConfigs",
            "lacks the right Delete",
            "no record got through one in 3000 ms",
            "only 1 of the workers can be busy",
            "grant Alter",
            "got through a consumer group");
  }

  @Test
  void topicsThatWouldLoseJobsAreRefusedByNameOrElseRepaired() throws Exception {
    create("jobs", Map.of());
    create("job-data", Map.of("cleanup.policy", "compact", "retention.ms", "-1"));
    create("checkpoints", Map.of("retention.bytes", "1000000", "retention.ms", "-1"));
    create("blobs", Map.of("max.message.bytes", "1000"));
    grant(
        ResourceType.TOPIC,
        AclOperation.CREATE,
        AclOperation.READ,
        AclOperation.WRITE,
        AclOperation.DESCRIBE_CONFIGS);
    String[] remedies = {
      "set retention.ms=-1",
      "set cleanup.policy=delete",
      "set retention.bytes=-1",
      "set max.message.bytes=1000000"
    };
    Fixtures.Run master =
        Fixtures.run(
            "master",
            "--port",
            0,
            "--kafka",
            broker.address(),
            "--kafka-config",
            TestService.config(account("guest"), folder));
    assertThat(master.status()).isEqualTo(1);
    assertThat(master.err())
        .contains(prefix + ".jobs has retention.ms=604800000")
        .contains(remedies);
    Fixtures.Run doctor = ClusterTrials.doctor(account("guest"), folder);
    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out()).contains(remedies).contains("grant Read on the groups");

    KafkaCluster.connectService(account("owner")).close();
    await()
        .untilAsserted(
            () -> {
              assertThat(ClusterTrials.setting(admin, prefix + ".jobs", "retention.ms"))
                  .isEqualTo("-1");
              assertThat(ClusterTrials.setting(admin, prefix + ".job-data", "cleanup.policy"))
                  .isEqualTo("delete");
              assertThat(ClusterTrials.setting(admin, prefix + ".checkpoints", "retention.bytes"))
                  .isEqualTo("-1");
              assertThat(ClusterTrials.setting(admin, prefix + ".blobs", "max.message.bytes"))
                  .isEqualTo("1000000");
            });
  }

  @Test
  void missingRightsAreNamed() throws Exception {
    Fixtures.Run none = ClusterTrials.doctor(account("guest"), folder);
    assertThat(none.status()).isEqualTo(1);
    assertThat(none.out())
        .contains("grant Create and Describe on the topics that start with '" + prefix + ".'");
    grant(ResourceType.TOPIC, AclOperation.CREATE, AclOperation.READ);
    assertThatThrownBy(() -> KafkaCluster.connect(account("guest")))
        .hasMessageContaining("lacks the right Write on " + prefix + ".tasks");
  }

  @Test
  void tasksAndAnswersBeyondTheMessageLimitGoInChunksEvenWhenItIsLowered() throws Exception {
    int width = 150_000;
    double[] yields = new Random(1).doubles(width, 1, 2).toArray();
    double[] candidate = new Random(2).doubles(width).toArray();
    double shortfall =
        1e6 - IntStream.range(0, width).mapToDouble(j -> yields[j] * candidate[j]).sum();
    Task task =
        new Task(
            new RelaxedTask(Strengthening.NONE),
            SparseVector.of(candidate),
            List.of(new Task.Slice(0, 1, Double.NEGATIVE_INFINITY)),
            Double.POSITIVE_INFINITY,
            false);
    try (TestService master = new TestService(account("owner"));
        TaskExecutor executor = KafkaExecutor.alone(master.cluster, wideModel(yields))) {
      master.addWorker("one");
      assertThat(master.cluster.mostBytes(Topic.TASKS)).isLessThan(width * Double.BYTES);
      for (int round = 0; round < 2; round++) {
        SliceResult.Value value = (SliceResult.Value) executor.submit(task).join().slices().get(0);
        assertThat(value.relaxed()).isCloseTo(shortfall, within(1e-3));
        assertThat(value.slope().dot(candidate)).isCloseTo(shortfall - 1e6, within(1e-3));
        AlterConfigOp lower =
            new AlterConfigOp(
                new ConfigEntry("max.message.bytes", "400000"), AlterConfigOp.OpType.SET);
        admin
            .incrementalAlterConfigs(
                Map.of(
                    new ConfigResource(ConfigResource.Type.TOPIC, prefix + ".replies"),
                    List.of(lower)))
            .all()
            .get();
        await()
            .until(
                () ->
                    ClusterTrials.setting(admin, prefix + ".replies", "max.message.bytes")
                        .equals("400000"));
      }
      assertThat(master.cluster.mostBytes(Topic.REPLIES)).isLessThan(400_000);
    }
  }

  /** Returns a model in which what the first stage leaves of a demand of a million is bought. */
  private static JobInput wideModel(double[] yields) {
    StringBuilder core = new StringBuilder("NAME wide\nROWS\n N cost\n G demand\nCOLUMNS\n");
    for (int j = 0; j < yields.length; j++) {
      core.append(" x").append(j).append(" demand ").append(yields[j]).append('\n');
    }
    core.append(" buy cost 1 demand 1\nRHS\n rhs demand 1e6\nENDATA\n");
    return MpsFamily.input(
        new InputFile("wide.mps", core.toString().getBytes(StandardCharsets.UTF_8)),
        "x*",
        Optional.empty(),
        false);
  }
}
