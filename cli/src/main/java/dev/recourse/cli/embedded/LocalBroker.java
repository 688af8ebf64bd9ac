package dev.recourse.cli.embedded;

import dev.recourse.engine.SolverFailure;
import dev.recourse.stochastic.input.BadInput;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka broker in this process, on loopback. */
public final class LocalBroker implements AutoCloseable {
  private static final String MARKER = "meta.properties";

  /** One node and short waits: groups form in a moment, and no internal topic is replicated. */
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      controller.listener.names=CONTROLLER
      listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      auto.create.topics.enable=false
      log.cleaner.dedupe.buffer.size=8388608
      log.segment.bytes=67108864
      offsets.topic.num.partitions=1
      offsets.topic.replication.factor=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      share.coordinator.state.topic.num.partitions=1
      share.coordinator.state.topic.replication.factor=1
      share.coordinator.state.topic.min.isr=1
      share.coordinator.append.linger.ms=0
      group.coordinator.append.linger.ms=0
      group.initial.rebalance.delay.ms=0
      group.share.heartbeat.interval.ms=500
      group.share.min.heartbeat.interval.ms=500
      group.share.assignment.interval.ms=0
      group.share.min.record.lock.duration.ms=1000
      broker.heartbeat.interval.ms=500
      broker.session.timeout.ms=18000
      num.network.threads=1
      num.io.threads=2
      """;

  private final KafkaRaftServer server;
  private final String address;

  private LocalBroker(KafkaRaftServer server, String address) {
    this.server = server;
    this.address = address;
  }

  /**
   * Starts a broker, and returns once it takes clients.
   *
   * @param port zero for any free port
   * @param data a folder that is new, empty, or from an earlier broker
   * @param settings further broker settings, in which the listener for clients is named PLAINTEXT.
   *     The nodes of a larger cluster also share a {@code cluster.id}.
   */
  public static LocalBroker start(int port, Path data, Map<String, String> settings) {
    String address = LoopbackPorts.LOOPBACK + ":" + LoopbackPorts.free(port);
    String controller = LoopbackPorts.LOOPBACK + ":" + LoopbackPorts.free(0);
    String folder = data.toAbsolutePath().toString();
    boolean fresh = isFresh(data);
    try {
      Properties properties = new Properties();
      properties.load(new StringReader(SETTINGS));
      properties.setProperty("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
      properties.setProperty("advertised.listeners", "PLAINTEXT://" + address);
      properties.setProperty("controller.quorum.voters", "1@" + controller);
      properties.setProperty("log.dirs", folder);
      properties.putAll(settings);
      if (fresh) {
        format(folder, properties);
      }
      KafkaRaftServer server =
          new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
      server.startup();
      return new LocalBroker(server, address);
    } catch (Exception e) {
      throw new SolverFailure("the broker could not start: " + e.getMessage(), e);
    }
  }

  /** Returns {@code HOST:PORT}. */
  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static boolean isFresh(Path data) {
    if (data.toAbsolutePath().toString().contains(",")) {
      throw new BadInput(data.toString(), "Kafka cannot use a folder with a comma in its path");
    }
    if (Files.exists(data.resolve(MARKER))) {
      return false;
    }
    String[] content = data.toFile().list();
    if (content == null ? Files.exists(data) : content.length > 0) {
      throw new BadInput(data.toString(), "is neither an empty folder nor a broker's data");
    }
    return true;
  }

  private static void format(String folder, Properties properties) throws Exception {
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(Integer.parseInt(properties.getProperty("node.id")))
        .setClusterId(properties.getProperty("cluster.id", Uuid.randomUuid().toString()))
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(folder)
        .addDirectory(folder)
        .run();
  }
}
