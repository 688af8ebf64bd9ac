package dev.recourse.cli;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.embedded.ChildProcess;
import dev.recourse.job.Job;
import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.master.http.WebServer;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.messaging.metrics.MetricRegistry;
import dev.recourse.messaging.metrics.ServerEndpoint;
import dev.recourse.worker.Worker;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A master in this process, and workers for it, on topics of their own. */
final class TestService implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(2);
  static final ServiceLimits USUAL =
      new ServiceLimits(4, 100, 1 << 20, 1_000_000, Duration.ofDays(1), 0.2);

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final KafkaSettings settings;
  final KafkaCluster cluster;
  final JobService jobs;
  final URI address;

  private final MetricRegistry metrics = new MetricRegistry();
  private final WebServer server;
  private final Optional<String> token;
  private final List<Worker> workers = new ArrayList<>();

  TestService(KafkaSettings settings) throws InterruptedException {
    this(settings, USUAL, Optional.empty());
  }

  TestService(KafkaSettings settings, ServiceLimits limits, Optional<String> token)
      throws InterruptedException {
    this.settings = settings;
    this.token = token;
    server = new WebServer(new ServerEndpoint("127.0.0.1", 0, token), limits, metrics);
    cluster = KafkaCluster.connectService(settings);
    jobs = JobService.start(cluster, limits, metrics);
    server.serve(jobs);
    address = server.address();
  }

  Worker addWorker(String name) {
    Worker worker = new Worker(name, 1);
    workers.add(worker);
    DaemonThreads.named(name)
        .newThread(
            () -> {
              try (KafkaCluster own = KafkaCluster.connect(settings)) {
                worker.serve(own);
              }
            })
        .start();
    return worker;
  }

  /** Writes the client properties, and returns the file. */
  static Path config(KafkaSettings settings, Path folder) throws IOException {
    return Files.write(
        folder.resolve("kafka.properties"),
        settings.properties().entrySet().stream().map(Object::toString).toList());
  }

  ChildProcess spawnWorker(Path folder, Object... more) throws IOException {
    return Fixtures.spawn(
        folder,
        Stream.concat(
                Stream.of(
                    "worker",
                    "--kafka",
                    settings.address(),
                    "--kafka-config",
                    config(settings, folder),
                    "--threads",
                    1),
                Stream.of(more))
            .toArray());
  }

  /** Runs a command, given as words with blanks between them, against this master. */
  Fixtures.Run run(String words) {
    return Fixtures.run((Object[]) (words + " --master " + address).split(" "));
  }

  String submit(Job job) {
    return jobs.submit(job, UUID.randomUUID().toString()).job().id();
  }

  JsonNode get(String path) throws IOException, InterruptedException {
    return Fixtures.parse(send(to(path)).body());
  }

  JsonNode awaitJob(String id, Predicate<JsonNode> test) {
    return await().atMost(PATIENCE).until(() -> get("/v1/jobs/" + id), test);
  }

  JsonNode awaitEnd(String id) {
    return awaitJob(id, job -> job.hasNonNull("endedAt"));
  }

  double metric(String name) throws IOException, InterruptedException {
    return Fixtures.metric(address.resolve("/metrics"), name);
  }

  HttpRequest.Builder to(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path));
    token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
    return request;
  }

  /**
   * Returns a request with a form. A part is {@code name=value}, a file, or a name and its content.
   */
  HttpRequest.Builder form(Object... parts) throws IOException {
    StringBuilder body = new StringBuilder();
    for (Object given : parts) {
      Object part =
          given instanceof Path file
              ? Map.entry(file.getFileName(), Files.readString(file))
              : given;
      body.append("--edge\r\nContent-Disposition: form-data; ")
          .append(
              part instanceof Map.Entry<?, ?> file
                  ? "name=\"file\"; filename=\"" + file.getKey() + "\"\r\n\r\n" + file.getValue()
                  : "name=\"" + part.toString().replaceFirst("=", "\"\r\n\r\n"))
          .append("\r\n");
    }
    return to("/v1/jobs")
        .header("Content-Type", "multipart/form-data; boundary=edge")
        .POST(HttpRequest.BodyPublishers.ofString(body + "--edge--\r\n"));
  }

  static HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    jobs.close();
    workers.forEach(Worker::stop);
    server.close();
    cluster.close();
    metrics.close();
  }
}
