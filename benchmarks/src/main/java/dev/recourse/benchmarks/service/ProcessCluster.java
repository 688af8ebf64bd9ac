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

/** A broker, a master and workers, each a process of the launcher, on loopback. */
final class ProcessCluster implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);
  private static final long POLL_MILLISECONDS = 50;

  final Path folder = Files.createTempDirectory("recourse-cluster-");

  private final int kafkaPort = freePort();
  private final String kafka = "127.0.0.1:" + kafkaPort;
  private final int masterPort = freePort();
  private final Path config = folder.resolve("kafka.properties");
  private final HttpClient http = HttpClient.newHttpClient();
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final boolean shareGroup;

  ProcessCluster(boolean shareGroup) throws IOException {
    this.shareGroup = shareGroup;

    Files.writeString(config, KafkaSettings.SHARE_GROUPS + "=" + shareGroup);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> started.forEach(Process::destroyForcibly)));
  }

  Process broker() throws IOException {
    return start("broker", "--port " + kafkaPort + " --data", folder.resolve("data"));
  }

  Process master() throws IOException {
    return startClient("master", "--checkpoint-interval 1s --port " + masterPort);
  }

  Process worker() throws IOException {
    return startClient("worker", "--threads 1");
  }

  /** Connects this process to the broker, once that is up. */
  KafkaCluster connect() {
    return KafkaCluster.connect(
        new KafkaSettings(kafka, Map.of(KafkaSettings.SHARE_GROUPS, "" + shareGroup)));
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

  private Process startClient(String command, String options) throws IOException {
    return start(command, options + " --kafka " + kafka + " --kafka-config", config);
  }

  private Process start(String command, String options, Path file) throws IOException {
    Process process =
        launcher(command + " " + options, file)
            .redirectErrorStream(true)
            .redirectOutput(
                ProcessBuilder.Redirect.appendTo(folder.resolve(command + ".log").toFile()))
            .start();
    started.add(process);
    return process;
  }

  private static ProcessBuilder launcher(String words, Path file) {
    ProcessBuilder builder = Launcher.command(words, file);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("RECOURSE_"));
    environment.put(
        "RECOURSE_CLASSPATH", Path.of("benchmarks/target/classes").toAbsolutePath().toString());
    return builder;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
