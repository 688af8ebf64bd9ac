package dev.recourse.benchmarks.service;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;

/** The ports and the settings of a cluster of one broker, or of three. */
final class BrokerLayout {
  /** Kafka's own defaults, in place of the shorter and longer waits of a laptop's broker. */
  private static final String USUAL_WAITS =
      "broker.session.timeout.ms=9000 broker.heartbeat.interval.ms=2000 group.share.heartbeat.interval.ms=5000";

  private static final String REPLICATED =
      "offsets.topic.replication.factor=3 share.coordinator.state.topic.replication.factor=3"
          + " share.coordinator.state.topic.min.isr=2";

  private final List<Integer> clientPorts = new ArrayList<>();
  private final List<Integer> controllerPorts = new ArrayList<>();
  private final Uuid clusterId = Uuid.randomUuid();

  BrokerLayout(int brokers) throws IOException {
    for (int node = 0; node < brokers; node++) {
      clientPorts.add(ProcessCluster.freePort());
      controllerPorts.add(ProcessCluster.freePort());
    }
  }

  String addresses() {
    return clientPorts.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
  }

  /**
   * Returns the options of {@code recourse broker} for one node, whose id is one more than its
   * index.
   */
  String options(int node) {
    String port = "--port " + clientPorts.get(node);
    if (clientPorts.size() == 1) {
      return port;
    }
    String voters =
        IntStream.range(0, clientPorts.size())
            .mapToObj(other -> (other + 1) + "@127.0.0.1:" + controllerPorts.get(other))
            .collect(Collectors.joining(","));
    String own =
        "node.id=%s cluster.id=%s controller.quorum.voters=%s listeners=PLAINTEXT://127.0.0.1:%s,CONTROLLER://127.0.0.1:%s"
            .formatted(
                node + 1, clusterId, voters, clientPorts.get(node), controllerPorts.get(node));
    return String.join(" ", port, own, USUAL_WAITS, REPLICATED)
        .replaceAll(" (?=\\S+=)", " --setting ");
  }
}
