package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A real kube-apiserver and its etcd, on loopback. It has no controllers, so no pod ever runs. */
final class KubernetesApiServer implements AutoCloseable {
  private final List<Process> processes = new ArrayList<>();
  private final String token = UUID.randomUUID().toString();
  private final Path folder;
  private final URI address;
  private final HttpClient http;

  /** Starts both programs with their files in the folder, and waits until the server is ready. */
  KubernetesApiServer(Path folder) throws IOException, GeneralSecurityException {
    this.folder = folder;
    String etcd = Tools.find("etcd");
    String apiServer = Tools.find("kube-apiserver");
    String store = "http://127.0.0.1:" + Tools.freePort();
    address = URI.create("https://127.0.0.1:" + Tools.freePort());
    Path key = writeSigningKey();
    Path users = Files.writeString(folder.resolve("users.csv"), token + ",test,1,system:masters\n");
    try {
      start(
          etcd,
          "--data-dir=" + folder.resolve("etcd"),
          "--listen-client-urls=" + store,
          "--advertise-client-urls=" + store,
          "--listen-peer-urls=http://127.0.0.1:0",
          // These three only shorten the start.
          "--unsafe-no-fsync",
          "--heartbeat-interval=10",
          "--election-timeout=100");
      start(
          apiServer,
          "--etcd-servers=" + store,
          "--bind-address=127.0.0.1",
          "--secure-port=" + address.getPort(),
          // The server may advertise a loopback address only if it publishes no endpoint.
          "--advertise-address=127.0.0.1",
          "--endpoint-reconciler-type=none",
          "--cert-dir=" + folder,
          "--token-auth-file=" + users,
          "--service-account-issuer=" + address,
          "--service-account-key-file=" + key,
          "--service-account-signing-key-file=" + key,
          "--service-cluster-ip-range=10.0.0.0/24",
          // These two only shorten the start.
          "--watch-cache=false",
          "--enable-priority-and-fairness=false");
      http = awaitReady();
    } catch (IOException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  HttpResponse<String> post(String path, JsonNode body) throws IOException, InterruptedException {
    return http.send(
        to(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(address.resolve(path)).header("Authorization", "Bearer " + token);
  }

  private void start(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
    // Go then collects its garbage less often, which saves CPU in so short a life.
    builder.environment().put("GOGC", "400");
    processes.add(builder.start());
  }

  private HttpClient awaitReady() {
    HttpClient client = poll(this::clientThatTrustsTheServer);
    poll(
        () -> {
          HttpResponse<String> answer =
              client.send(to("/readyz").build(), HttpResponse.BodyHandlers.ofString());
          assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
          return answer;
        });
    return client;
  }

  /** Repeats an attempt until it does not throw, and fails with the log if a program has ended. */
  private <T> T poll(Callable<T> attempt) {
    return await()
        .atMost(TestService.PATIENCE)
        .pollInterval(Duration.ofMillis(100))
        .failFast(
            () ->
                assertThat(processes)
                    .as(Files.readString(folder.resolve("log")))
                    .allMatch(Process::isAlive))
        .ignoreExceptions()
        .until(attempt, Objects::nonNull);
  }

  /** The server writes a certificate for itself as it starts. */
  private HttpClient clientThatTrustsTheServer() throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream file = Files.newInputStream(folder.resolve("apiserver.crt"))) {
      trusted.setCertificateEntry(
          "server", CertificateFactory.getInstance("X.509").generateCertificate(file));
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder().sslContext(tls).version(HttpClient.Version.HTTP_1_1).build();
  }

  /** The server does not start without a key with which to sign service accounts' tokens. */
  private Path writeSigningKey() throws IOException, GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    byte[] key = generator.generateKeyPair().getPrivate().getEncoded();
    return Files.writeString(
        folder.resolve("signing.pem"),
        "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(key)));
  }
}
