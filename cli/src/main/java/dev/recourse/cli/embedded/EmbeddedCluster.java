package dev.recourse.cli.embedded;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A broker and workers as child processes, for one run. Closing it kills them and deletes the
 * broker's data. If this process is killed instead, they see their input end and do the same.
 */
public final class EmbeddedCluster implements AutoCloseable {
  /** The option that ties a broker or worker, and the broker's data, to its parent's life. */
  public static final String CHILD_OPTION = "--child-of-run";

  /** What a broker prints, before its address, once it takes clients. */
  public static final String BROKER_READY = "Kafka is listening on ";

  /** The broker mostly waits, and the optimising compiler would take cores from the workers. */
  private static final List<String> BROKER_JAVA = List.of("-XX:TieredStopAtLevel=1", "-Xmx512m");

  private static final long SIGNAL_DELAY_MILLISECONDS = 500;

  private final int port = LoopbackPorts.free(0);
  private final int workers;
  private final int threads;
  private final List<ChildProcess> children = new CopyOnWriteArrayList<>();
  private @Nullable Path data;
  private boolean closed;

  /** Describes a cluster whose workers have {@code threads} threads each, and starts nothing. */
  public EmbeddedCluster(int workers, int threads) {
    this.workers = workers;
    this.threads = threads;
  }

  /** Returns the broker's {@code HOST:PORT}. */
  public String address() {
    return LoopbackPorts.LOOPBACK + ":" + port;
  }

  /** Starts the processes, and returns once the broker takes clients. */
  public void start() {
    ChildProcess broker = startBroker();
    for (int index = 1; index <= workers; index++) {
      String name = "worker-" + index;
      spawn(List.of(), "worker", "--kafka", address(), "--threads", "" + threads, "--name", name);
    }
    try {
      if (broker.awaitLine(BROKER_READY).isEmpty()) {
        throw died(broker);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolverFailure("interrupted while the broker was starting", e);
    }
  }

  /** Throws if the broker has died, unless the run is being stopped. */
  public void checkAlive(StopSignal stop) {
    if (children.isEmpty() || children.get(0).process().isAlive()) {
      return;
    }
    try {
      // Ctrl-C reaches the broker too, and may reach it first.
      Thread.sleep(stop.isRaised() ? 0 : SIGNAL_DELAY_MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (!stop.isRaised()) {
      throw died(children.get(0));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    children.forEach(child -> child.process().destroyForcibly());
    children.forEach(ChildProcess::close);
    if (data != null) {
      TemporaryFolders.delete(data);
    }
  }

  /** Holds the lock throughout, so that {@link #close} cannot miss the new folder. */
  private synchronized ChildProcess startBroker() {
    checkOpen();
    data = TemporaryFolders.create();
    return spawn(BROKER_JAVA, "broker", "--port", "" + port, "--data", data.toString());
  }

  private synchronized ChildProcess spawn(List<String> javaOptions, String... arguments) {
    checkOpen();
    List<String> words = Stream.concat(Stream.of(arguments), Stream.of(CHILD_OPTION)).toList();
    ChildProcess child = new ChildProcess(javaOptions, words, Map.of());
    children.add(child);
    return child;
  }

  private void checkOpen() {
    if (closed) {
      throw new SolverFailure("the run has ended");
    }
  }

  private static SolverFailure died(ChildProcess broker) {
    List<String> output = broker.output();
    String last = output.isEmpty() ? "" : output.get(output.size() - 1);
    return new SolverFailure(
        "the embedded broker has stopped"
            + (last.isEmpty() || last.startsWith(BROKER_READY) ? "" : ": " + last));
  }
}
