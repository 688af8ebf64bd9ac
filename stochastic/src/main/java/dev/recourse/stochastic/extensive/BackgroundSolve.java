package dev.recourse.stochastic.extensive;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideProgress;
import dev.recourse.engine.outside.OutsideSolver;
import dev.recourse.engine.tree.Mailbox;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Runs an outside solver on a thread of its own, so that the caller can report progress, and can
 * stop on time even while the solver heeds nothing. A solver that is left behind ends at its next
 * callback or at its time limit.
 *
 * <p>The solver waits while the caller acts on its progress. So only one core is busy, and the
 * course of a solve does not depend on timing.
 */
final class BackgroundSolve {
  /** A solver that is told to stop gets this long to hand over what its heuristics have found. */
  private static final long PARTING_MILLISECONDS = 400;

  /** Native solvers are written for the stack of a main thread, and Java's default is far less. */
  private static final long STACK_BYTES = 64L << 20;

  /** Follows a solve. */
  interface Observer {
    /** Returns whether the solver is to wait for {@link #take}. It runs on the solver's thread. */
    boolean isDue(OutsideProgress progress);

    /** Acts on progress while the solver waits, and returns whether it is to go on. */
    boolean take(OutsideProgress progress);

    /** Is called often while the solver works. It must change nothing that {@link #isDue} reads. */
    void waiting(OutsideProgress progress);
  }

  private final Observer observer;
  private final Mailbox mailbox = new Mailbox();
  private final Semaphore resumed = new Semaphore(0);
  private volatile OutsideProgress latest = OutsideProgress.START;
  private volatile boolean stopped;

  private BackgroundSolve(Observer observer) {
    this.observer = observer;
  }

  /**
   * Returns where the solver stands once it has ended, the observer has stopped it, or {@code stop}
   * is raised.
   *
   * @throws SolverFailure if the solver fails
   */
  static OutsideProgress run(
      OutsideSolver solver, OutsideProblem problem, StopSignal stop, Observer observer) {
    if (problem.model().hasCrossedBounds()) {
      return OutsideProgress.START.completed(Double.POSITIVE_INFINITY);
    }
    return stop.isRaised()
        ? OutsideProgress.START
        : new BackgroundSolve(observer).follow(solver, problem, stop);
  }

  private OutsideProgress follow(OutsideSolver solver, OutsideProblem problem, StopSignal stop) {
    CompletableFuture<OutsideProgress> end =
        CompletableFuture.supplyAsync(
            () -> solver.solve(problem, this::goesOn), BackgroundSolve::startThread);
    CompletableFuture<?> unused = end.whenComplete((answer, failure) -> mailbox.execute(() -> {}));
    try {
      while (!end.isDone() && !stopped && !stop.isRaised()) {
        observer.waiting(latest);
        mailbox.awaitWork();
      }
      OutsideProgress reached = latest;
      boolean stoppedByObserver = stopped;
      release();
      OutsideProgress last =
          end.completeOnTimeout(reached, PARTING_MILLISECONDS, TimeUnit.MILLISECONDS).join();
      // Whether the solver ends in time is chance, on which the observer's answer must not depend.
      return stoppedByObserver ? reached : last;
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : SolverFailure.of(failure);
    } finally {
      release();
    }
  }

  private void release() {
    stopped = true;
    resumed.release();
  }

  private boolean goesOn(OutsideProgress progress) {
    if (stopped) {
      return false;
    }
    latest = progress;
    if (observer.isDue(progress)) {
      mailbox.execute(
          () -> {
            stopped = !observer.take(progress);
            resumed.release();
          });
      resumed.acquireUninterruptibly();
    }
    return !stopped;
  }

  private static void startThread(Runnable work) {
    Thread thread = new Thread(null, work, "outside-solver", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }
}
