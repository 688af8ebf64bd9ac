package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.recourse.master.dispatch.KafkaExecutor;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.Topic;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Entries;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.worker.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The contract over a real broker, through a share group and through a consumer group. */
class KafkaExecutorTest {
  @Nested
  class ShareGroup extends OverKafka {
    ShareGroup() {
      super(true);
    }
  }

  @Nested
  class ConsumerGroup extends OverKafka {
    ConsumerGroup() {
      super(false);
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class OverKafka extends TaskExecutorContract {
    private final boolean shareGroup;
    private final List<Worker> workers = List.of(new Worker("one", 1), new Worker("two", 1));
    private final List<Thread> threads = new ArrayList<>();
    private KafkaSettings settings;
    private KafkaCluster cluster;

    OverKafka(boolean shareGroup) {
      this.shareGroup = shareGroup;
    }

    @BeforeAll
    void startWorkers() {
      settings = TestBroker.isolated(shareGroup);
      cluster = KafkaCluster.connect(settings);
      assertThat(cluster.usesShareGroup()).isEqualTo(shareGroup);
      workers.forEach(worker -> threads.add(new Thread(() -> worker.serve(cluster))));
      threads.forEach(Thread::start);
    }

    @AfterAll
    void stopWorkers() throws InterruptedException {
      workers.forEach(Worker::stop);
      for (Thread thread : threads) {
        thread.join();
      }
      cluster.close();
    }

    @Override
    TaskExecutor open(JobInput input) {
      return KafkaExecutor.alone(cluster, input);
    }

    @Test
    void storesALargeJobOnceAndInChunks() {
      byte[] content = new byte[3 << 20];
      new Random(1).nextBytes(content);
      BlobStore store = new BlobStore(cluster);
      BlobManifest manifest = store.put(content);
      assertThat(manifest.getChunks()).isGreaterThan(5);
      assertThat(store.put(content)).isEqualTo(manifest);
      assertThat(store.get(manifest).orElseThrow()).isEqualTo(content);
    }

    @Test
    void storesAJobAgainWhenItsChunksHaveExpired() throws Exception {
      job = Fixtures.job(Fixtures.generate(folder, 4, 11, 60));
      model = job.read(warning -> {});
      try (TaskExecutor executor = open(job);
          Admin admin = Admin.create(Map.of("bootstrap.servers", settings.address()))) {
        TopicPartition blobs =
            new TopicPartition(settings.properties().get(KafkaSettings.PREFIX) + ".blobs", 0);
        admin.deleteRecords(Map.of(blobs, RecordsToDelete.beforeOffset(-1))).all().get();
        assertAnswers(task(new ExactTask(), 6), executor.submit(task(new ExactTask(), 6)).join());
      }
    }

    @Test
    void aWorkerThatJoinsLateDropsWhatWasCancelledBefore() throws InterruptedException {
      KafkaSettings unserved = TestBroker.isolated(shareGroup);
      try (KafkaCluster earlier = KafkaCluster.connect(unserved);
          TaskExecutor executor = KafkaExecutor.alone(earlier, job)) {
        CompletableFuture<TaskResult> endless = executor.submit(endless());
        await().during(Duration.ofMillis(300)).until(() -> !endless.isDone());
      }
      Worker late = new Worker("late", 1);
      try (KafkaCluster later = KafkaCluster.connect(unserved);
          TaskExecutor executor = KafkaExecutor.alone(later, job)) {
        Thread thread = new Thread(() -> late.serve(later));
        thread.start();
        try {
          // Several in a row, since a consumer group may hand out the first before the old one.
          for (int open = 1; open <= 3; open++) {
            Task task = task(new ExactTask(), open);
            assertAnswers(task, executor.submit(task).orTimeout(60, TimeUnit.SECONDS).join());
          }
        } finally {
          late.stop();
          thread.join();
        }
      }
    }

    @Test
    void recordsThatMakeNoSenseAreSkipped() {
      try (TaskExecutor executor = open(job)) {
        for (Topic topic : EnumSet.range(Topic.TASKS, Topic.BLOB_INDEX)) {
          cluster
              .send(topic, "", Entries.newBuilder().addIndices(1).addValues(Math.PI).build())
              .join();
        }
        assertAnswers(task(new ExactTask(), 6), executor.submit(task(new ExactTask(), 6)).join());
      }
    }
  }
}
