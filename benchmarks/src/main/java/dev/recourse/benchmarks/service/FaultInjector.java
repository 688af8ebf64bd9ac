package dev.recourse.benchmarks.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;

/** Starts a cluster's processes, and kills or freezes them. Each victim may have its own thread. */
final class FaultInjector implements AutoCloseable {
  enum Victim {
    WORKER,
    MASTER,
    BROKER
  }

  /**
   * One fault.
   *
   * @param pick which worker it hits, or the leader of which topic
   * @param frozenSeconds zero for a kill, after which the process is started again at once
   */
  record Fault(Victim victim, int pick, int frozenSeconds) {
    @Override
    public String toString() {
      String target =
          victim == Victim.BROKER ? "leader of " + topic() : victim.name().toLowerCase(Locale.ROOT);
      return target + (frozenSeconds == 0 ? " killed" : " frozen for " + frozenSeconds + " s");
    }

    private String topic() {
      return TOPICS.get(pick % TOPICS.size());
    }
  }

  /** The topics whose leader a running job cannot do without. */
  private static final List<String> TOPICS = List.of("tasks", "replies", "jobs");

  private static final int WORKERS = 2;

  private final ProcessCluster processes;
  private final Admin admin;
  private final int brokers;
  private final Map<String, Process> running = new ConcurrentHashMap<>();

  FaultInjector(ProcessCluster processes, int brokers) throws IOException {
    this.processes = processes;
    this.brokers = brokers;
    admin =
        Admin.create(Map.of("bootstrap.servers", processes.kafka(), "request.timeout.ms", 3000));
    for (int node = 0; node < brokers; node++) {
      start(Victim.BROKER, node);
    }
    start(Victim.MASTER, 0);
    for (int worker = 0; worker < WORKERS; worker++) {
      start(Victim.WORKER, worker);
    }
  }

  /** Returns once the victim has been started again, or has been woken. */
  void inject(Fault fault) throws IOException, InterruptedException {
    int index =
        switch (fault.victim()) {
          case WORKER -> fault.pick() % WORKERS;
          case MASTER -> 0;
          case BROKER ->
              processes.await(() -> partition(fault.topic()).map(TopicPartitionInfo::leader)).id()
                  - 1;
        };
    Process process = requireNonNull(running.get(fault.victim() + " " + index));
    if (fault.frozenSeconds() == 0) {
      ProcessCluster.kill(process);
      start(fault.victim(), index);
    } else {
      signal("STOP", process);
      Thread.sleep(1000L * fault.frozenSeconds());
      signal("CONT", process);
    }
  }

  /** Waits until all replicas and workers are back, and throws if a process has ended by itself. */
  void awaitHealth() {
    for (String topic : TOPICS) {
      processes.await(() -> partition(topic).filter(found -> found.isr().size() == brokers));
    }
    running.forEach(
        (name, process) -> {
          if (!process.isAlive()) {
            throw new IllegalStateException(
                name + " has ended by itself; logs are in " + processes.folder);
          }
        });
    processes.get("/v1/service", service -> service.path("workers").size() == WORKERS);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private void start(Victim kind, int index) throws IOException {
    running.put(
        kind + " " + index,
        switch (kind) {
          case WORKER -> processes.worker();
          case MASTER -> processes.master();
          case BROKER -> processes.broker(index);
        });
  }

  private Optional<TopicPartitionInfo> partition(String topic) {
    try {
      return admin
          .describeTopics(List.of("recourse." + topic))
          .allTopicNames()
          .get()
          .values()
          .stream()
          .map(description -> description.partitions().get(0))
          .findFirst();
    } catch (ExecutionException notYet) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static void signal(String name, Process process)
      throws IOException, InterruptedException {
    if (new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor()
        != 0) {
      throw new IOException("cannot send " + name + " to process " + process.pid());
    }
  }
}
