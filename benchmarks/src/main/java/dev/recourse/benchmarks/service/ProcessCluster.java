package dev.recourse.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.benchmarks.Launcher;
import dev.recourse.job.Job;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.smps.SmpsFiles;
import dev.recourse.stochastic.study.StudyRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Brokers, a master and workers, each a process of the launcher, on loopback. */
final class ProcessCluster implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);
  private static final long POLL_MILLISECONDS = 50;

  final Path folder = Files.createTempDirectory("recourse-cluster-");

  private final int masterPort = freePort();
  private final Path config = folder.resolve("kafka.properties");
  private final HttpClient http = HttpClient.newHttpClient();
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final boolean shareGroup;
  private final BrokerLayout brokers;

  ProcessCluster(boolean shareGroup) throws IOException {
    this(shareGroup, 1);
  }

  ProcessCluster(boolean shareGroup, int brokers) throws IOException {
    this.shareGroup = shareGroup;
    this.brokers = new BrokerLayout(brokers);
    Files.writeString(config, KafkaSettings.SHARE_GROUPS + "=" + shareGroup);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> started.forEach(Process::destroyForcibly)));
  }

  Process broker() throws IOException {
    return broker(0);
  }

  Process broker(int node) throws IOException {
    return start(
        "broker",
        launcher("broker " + brokers.options(node) + " --data", folder.resolve("data-" + node)));
  }

  /** The launcher keeps libraries from the optimising compiler, which a busy broker needs. */
  ProcessBuilder busyBrokerCommand() {
    String words =
        "java -XX:+UseParallelGC -Xmx2g -cp target/app/lib/* dev.recourse.cli.Main broker %s --setting group.share.max.size=1000"
            + " --setting group.share.heartbeat.interval.ms=5000 --setting group.share.assignment.interval.ms=1000 --data";
    List<String> command = new ArrayList<>(List.of(words.formatted(brokers.options(0)).split(" ")));
    command.add(folder.resolve("data-0").toString());
    return new ProcessBuilder(command);
  }

  Process master() throws IOException {
    return start("master", masterCommand());
  }

  Process worker() throws IOException {
    return start("worker", workerCommand(""));
  }

  ProcessBuilder masterCommand() {
    return client("master --checkpoint-interval 1s --port " + masterPort);
  }

  ProcessBuilder workerCommand(String options) {
    return client(("worker --threads 1 " + options).strip());
  }

  /** Starts a process that ends with the cluster, and adds its output to the log of that name. */
  Process start(String log, ProcessBuilder command) throws IOException {
    Process process =
        command
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve(log + ".log").toFile()))
            .start();
    started.removeIf(earlier -> !earlier.isAlive());
    started.add(process);
    return process;
  }

  /** Returns the addresses of the brokers. */
  String kafka() {
    return brokers.addresses();
  }

  /** Connects this process to the brokers, once they are up. */
  KafkaCluster connect() {
    return KafkaCluster.connect(
        new KafkaSettings(kafka(), Map.of(KafkaSettings.SHARE_GROUPS, "" + shareGroup)));
  }

  /** Returns a route's answer, or nothing if the master gives none at the moment. */
  Optional<JsonNode> peek(String path) {
    return send(to(path).timeout(Duration.ofSeconds(1)));
  }

  /** Sends SIGKILL. */
  static void kill(Process process) {
    process.destroyForcibly().onExit().join();
  }

  /** Writes a server-location instance, and returns its stem. */
  Path generate(int servers, int clients, int scenarios, int seed)
      throws IOException, InterruptedException {
    Path stem = folder.resolve("model-%s-%s-%s-%s".formatted(servers, clients, scenarios, seed));
    String words =
        "generate server-location --servers %s --clients %s --scenarios %s --seed %s --out";
    Launcher.run(launcher(words.formatted(servers, clients, scenarios, seed), stem));
    return stem;
  }

  /** Returns the optimum as threads find it, with no Kafka and no fault. */
  double optimum(Path stem) throws IOException, InterruptedException {
    return Launcher.run(launcher("solve --gap 0 --json -", stem))
        .json()
        .path("objective")
        .asDouble();
  }

  /** Submits an instance until the master accepts it, and returns the job's id. */
  String submit(Path stem) {
    Job job =
        new Job(
            "",
            SmpsFiles.read(stem),
            new StudyRequest(SolveStrategy.USUAL, Optional.empty(), false),
            0,
            Long.MAX_VALUE,
            Double.POSITIVE_INFINITY,
            List.of());
    HttpRequest.Builder request =
        to("/v1/jobs")
            .header("Content-Type", "application/x-protobuf")
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .POST(HttpRequest.BodyPublishers.ofByteArray(SubmissionCodec.encode(job)));
    return await(() -> send(request)).path("id").asText();
  }

  /** Returns a route's answer, once the master gives one that passes a test. */
  JsonNode get(String path, Predicate<JsonNode> test) {
    return await(() -> send(to(path)).filter(test));
  }

  /** Waits for a job, and throws unless it has proven the optimum. */
  void expect(String id, double optimum) {
    JsonNode job = get("/v1/jobs/" + id, found -> found.hasNonNull("endedAt"));
    JsonNode result =
        job.hasNonNull("status") ? get("/v1/jobs/" + id + "/result", any -> true) : job;
    if (!result.path("status").asText().equals("optimal")
        || Math.abs(result.path("objective").asDouble() - optimum)
            > 1e-7 * (1 + Math.abs(optimum))) {
      throw new IllegalStateException(
          "expected " + optimum + ", got " + result + "; logs are in " + folder);
    }
  }

  <T> T await(Supplier<Optional<T>> attempt) {
    long start = System.nanoTime();
    while (System.nanoTime() - start < TIMEOUT.toNanos()) {
      Optional<T> found = attempt.get();
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
    }
    throw new IllegalStateException("nothing happened for " + TIMEOUT + "; logs are in " + folder);
  }

  /** Ends the processes, and leaves their logs and data. */
  @Override
  public void close() {
    started.forEach(ProcessCluster::kill);
  }

  /** Ends the processes, and deletes their logs and data. */
  void discard() throws IOException {
    close();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + masterPort + path));
  }

  /** Returns nothing while the master is away. A job that it does not know is lost. */
  private Optional<JsonNode> send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          http.send(request.build(), HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() >= 300 && response.statusCode() != 503) {
        throw new IllegalStateException(response.body() + "logs are in " + folder);
      }
      return response.statusCode() == 503
          ? Optional.empty()
          : Optional.of(new ObjectMapper().readTree(response.body()));
    } catch (IOException away) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private ProcessBuilder client(String words) {
    return launcher(words + " --kafka " + kafka() + " --kafka-config", config);
  }

  private static ProcessBuilder launcher(String words, Path file) {
    ProcessBuilder builder = Launcher.command(words, file);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("RECOURSE_"));
    environment.put(
        "RECOURSE_CLASSPATH", Path.of("benchmarks/target/classes").toAbsolutePath().toString());
    return builder;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
