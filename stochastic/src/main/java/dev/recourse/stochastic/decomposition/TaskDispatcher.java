package dev.recourse.stochastic.decomposition;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the executor from the passes under way, oldest first, on the master's thread.
 *
 * <p>It holds tasks back until workers have room, so that little is wasted when a pass is
 * abandoned, and it sizes them by the time that scenarios have been taking. With a sequential
 * executor it goes by counted work, and the master waits for each task, so no clock has a say.
 */
public final class TaskDispatcher {
  /** The weight of earlier tasks in the moving average of a scenario's time. */
  private static final double MEMORY = 0.8;

  /** To give idle threads work, a task may be cut down to this share of its usual size. */
  private static final double SMALLEST_SHARE = 0.1;

  /** The time and the scenarios of recent tasks of one kind. */
  private static final class Pace {
    double seconds;
    double scenarios;
  }

  private record Conversion(Units toUsers, Units toScaled) {}

  private final TaskExecutor executor;
  private final Mailbox mailbox;
  private final Risk risk;
  private final Conversion neutral;
  private final Conversion underRisk;
  private final List<ScenarioPass> passes = new ArrayList<>();

  /** The results that are awaited, each with its pass. */
  private final IdentityHashMap<CompletableFuture<TaskResult>, ScenarioPass> out =
      new IdentityHashMap<>();

  private final Map<Class<?>, Pace> paces = new HashMap<>();
  private final Map<String, Long> tasksByWorker = new TreeMap<>();
  private WorkCounters effort = WorkCounters.NONE;
  private long exactWork;
  private long workPerThread;
  private long abandoned;
  private int heldBack;
  private boolean sendIsPosted;
  private boolean feasibilityOnly;

  /**
   * Puts the questions of every pass but a {@link ScenarioCostPass} under {@code risk}.
   *
   * @param units those in which the passes ask and listen
   */
  public TaskDispatcher(TaskExecutor executor, Mailbox mailbox, Risk risk, Units units) {
    neutral = new Conversion(units, units.inverse());
    underRisk = new Conversion(units.under(risk), units.under(risk).inverse());
    this.risk = risk;
    this.executor = executor;
    this.mailbox = mailbox;
  }

  /** From now on, has all second-stage costs taken as zero. */
  public void askFeasibilityOnly() {
    feasibilityOnly = true;
  }

  public boolean isFeasibilityOnly() {
    return feasibilityOnly;
  }

  public void start(ScenarioPass pass) {
    passes.add(pass);
    CompletableFuture<?> unused = pass.done.whenComplete((result, failure) -> end(pass));
    send();
  }

  /** Returns whether the workers could take on another pass. */
  public boolean hasRoom() {
    return out.size() < executor.capacity();
  }

  /** Returns a future that completes when one of the passes ends, if there are any. */
  public Optional<CompletableFuture<?>> nextEnd() {
    CompletableFuture<?>[] ends =
        passes.stream().map(pass -> pass.done).toArray(CompletableFuture[]::new);
    return passes.isEmpty()
        ? Optional.empty()
        : Optional.of(CompletableFuture.anyOf(ends).exceptionally(cancelled -> cancelled));
  }

  public void cancelAll() {
    List<ScenarioPass> ended = List.copyOf(passes);
    passes.clear();
    ended.forEach(pass -> pass.done.cancel(false));
  }

  /** Returns whether an exact evaluation is under way. */
  public boolean isSolvingExactly() {
    return passes.stream().anyMatch(pass -> pass.kind instanceof ExactTask);
  }

  public WorkCounters effort() {
    return effort;
  }

  /** Returns the part of the counted work that went into exact evaluations. */
  public long exactWork() {
    return exactWork;
  }

  /** Returns the counted work of an average thread, which stands in for the time spent waiting. */
  public long workPerThread() {
    return workPerThread;
  }

  public long abandoned() {
    return abandoned;
  }

  public Map<String, Long> tasksByWorker() {
    return Collections.unmodifiableMap(new TreeMap<>(tasksByWorker));
  }

  /** Sends tasks while there is room, as there may be whenever a worker has joined. */
  public void send() {
    if (!executor.isSequential()) {
      sendNow();
    } else if (!sendIsPosted
        && out.isEmpty()
        && passes.stream().anyMatch(ScenarioPass::hasUnsent)) {
      // The caller may yet cancel a pass. That must not catch a task that is partly done.
      sendIsPosted = true;
      mailbox.execute(this::sendNow);
    }
  }

  private void sendNow() {
    sendIsPosted = false;
    for (ScenarioPass pass : passes) {
      while (pass.hasUnsent() && out.size() < executor.capacity()) {
        submit(pass);
      }
    }
    int unsent = 0;
    for (ScenarioPass pass : passes) {
      if (pass.hasUnsent()) {
        boolean timed = paces.containsKey(pass.kind.getClass());
        unsent += timed ? 1 + (pass.unsentScenarios() - 1) / taskSize(pass) : 1;
      }
    }
    if (unsent != heldBack) {
      heldBack = unsent;
      executor.expect(unsent);
    }
  }

  private void submit(ScenarioPass pass) {
    Task next = pass.nextTask(taskSize(pass), feasibilityOnly);
    boolean asItIs = risk.isNeutral() || pass instanceof ScenarioCostPass;
    Task task = asItIs ? next : next.in(next.scope().under(risk));
    CompletableFuture<TaskResult> sent = executor.submit(task.in(conversion(task).toUsers));
    out.put(sent, pass);
    CompletableFuture<?> answerIsPosted =
        sent.whenComplete(
            (result, failure) -> mailbox.execute(() -> receive(sent, task, result, failure)));
    if (executor.isSequential()) {
      mailbox.holdUntil(answerIsPosted);
    }
  }

  private Conversion conversion(Task task) {
    return task.scope().risk().isNeutral() ? neutral : underRisk;
  }

  private int taskSize(ScenarioPass pass) {
    Pace pace = paces.get(pass.kind.getClass());
    if (pace == null) {
      return 1;
    }
    double size = executor.preferredTaskSeconds() * pace.scenarios / pace.seconds;
    // A few quick scenarios say little about the next ones, so the size grows step by step.
    size = Math.min(size, 4 * pace.scenarios);
    int idle = executor.threads() - out.size();
    if (idle > 1) {
      size =
          Math.min(size, Math.max(SMALLEST_SHARE * size, (double) pass.unsentScenarios() / idle));
    }
    return (int) Math.max(1, Math.ceil(size));
  }

  private void receive(
      CompletableFuture<TaskResult> sent,
      Task task,
      @Nullable TaskResult result,
      @Nullable Throwable failure) {
    if (result != null) {
      count(task.kind(), result);
    }
    ScenarioPass pass = out.remove(sent);
    if (pass != null) {
      if (result == null) {
        throw SolverFailure.of(requireNonNull(failure));
      }
      pass.accept(task, result.in(conversion(task).toScaled));
      send();
    }
  }

  /** Counts the work of a task, which need not have been one of a pass. */
  public void count(TaskKind kind, TaskResult result) {
    effort = effort.plus(result.effort());
    long work = result.effort().work();
    exactWork += kind instanceof ExactTask ? work : 0;
    workPerThread += work / Math.max(1, executor.threads());
    tasksByWorker.merge(result.worker(), 1L, Long::sum);
    Pace pace = paces.computeIfAbsent(kind.getClass(), unused -> new Pace());
    pace.seconds =
        MEMORY * pace.seconds + (executor.isSequential() ? work / 1e9 : result.effort().seconds());
    pace.scenarios = MEMORY * pace.scenarios + result.effort().solves();
  }

  private void end(ScenarioPass pass) {
    passes.remove(pass);
    abandoned += pass.wasAbandoned() ? 1 : 0;
    for (CompletableFuture<TaskResult> sent : List.copyOf(out.keySet())) {
      if (out.remove(sent, pass)) {
        sent.cancel(false);
      }
    }
    send();
  }
}
