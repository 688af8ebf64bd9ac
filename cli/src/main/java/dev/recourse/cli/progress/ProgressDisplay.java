package dev.recourse.cli.progress;

import dev.recourse.master.dispatch.DaemonThreads;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Shows a run's progress. On a terminal one line is redrawn, and stays when the best plan changes.
 * Elsewhere there is a plain line for each new plan, and one every few seconds.
 */
public final class ProgressDisplay implements AutoCloseable {
  private static final long TICK_MILLISECONDS = 200;
  private static final double PLAIN_SECONDS = 5;
  private static final double RATE_SECONDS = 1;
  private static final double NO_WORKER_SECONDS = 3;
  private static final String ERASE_LINE = "\r\033[K";

  private final RunState state;
  private final PrintWriter err;
  private final boolean terminal;
  private final String howToJoin;
  private boolean closed;
  private boolean headerShown;
  private OptionalDouble shownPlan = OptionalDouble.empty();
  private double shownAt;
  private double rateSince;
  private long rateSolves;
  private long rate;
  private double workerSeenAt;
  private boolean saidNoWorker;

  ProgressDisplay(RunState state, PrintWriter err, boolean terminal, String howToJoin) {
    this.state = state;
    this.err = err;
    this.terminal = terminal;
    this.howToJoin = howToJoin;
    shownAt = state.seconds();
    rateSince = shownAt;
    workerSeenAt = shownAt;
  }

  /** Starts the display. Java cannot tell if standard error is a terminal, so the launcher does. */
  public static ProgressDisplay start(RunState state, PrintWriter err, String howToJoin) {
    ProgressDisplay display =
        new ProgressDisplay(state, err, Boolean.getBoolean("recourse.terminal"), howToJoin);
    DaemonThreads.named("progress").newThread(display::run).start();
    return display;
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    if (headerShown) {
      show(true);
    }
  }

  /** Prints a line that is not redrawn. */
  public synchronized void note(String line) {
    err.println(terminal ? ERASE_LINE + line : line);
  }

  synchronized void tick() {
    double now = state.seconds();
    BoundsSnapshot snapshot = state.snapshot();
    if (now - rateSince >= RATE_SECONDS || rateSolves == 0) {
      long solves = snapshot.effort().solves();
      rate = Math.round((double) (solves - rateSolves) / Math.max(now - rateSince, 1e-3));
      rateSince = now;
      rateSolves = solves;
    }
    noteWorkers(now);
    boolean lasting =
        !snapshot.objective().equals(shownPlan) || (!terminal && now - shownAt >= PLAIN_SECONDS);
    if (lasting || terminal) {
      show(lasting);
      shownAt = now;
      shownPlan = snapshot.objective();
    }
  }

  private synchronized void run() {
    try {
      while (!closed) {
        wait(TICK_MILLISECONDS);
        if (!closed) {
          tick();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void noteWorkers(double now) {
    if (state.workers() > 0) {
      workerSeenAt = now;
      if (saidNoWorker) {
        note("A worker has joined.");
        saidNoWorker = false;
      }
    } else if (!saidNoWorker && now - workerSeenAt >= NO_WORKER_SECONDS) {
      note("No worker is alive. Waiting for one: " + DisplayText.printable(howToJoin));
      saidNoWorker = true;
    }
  }

  private void show(boolean lasting) {
    if (!headerShown) {
      headerShown = true;
      note(row("time", "bound", "best plan", "gap", "nodes", "solves/s", "workers"));
    }
    BoundsSnapshot snapshot = state.snapshot();
    String row =
        row(
            String.format(Locale.ROOT, "%.1fs", state.seconds()),
            DisplayText.number(snapshot.bound()),
            DisplayText.number(snapshot.objective()),
            DisplayText.percent(snapshot.gap()),
            DisplayText.whole(snapshot.nodes()),
            DisplayText.whole(rate),
            DisplayText.whole(state.workers()));
    if (lasting) {
      note(row);
    } else {
      err.print(ERASE_LINE + row);
      err.flush();
    }
  }

  private static String row(Object... cells) {
    return String.format(Locale.ROOT, "%8s %14s %14s %9s %10s %10s %8s", cells);
  }
}
