package dev.recourse.stochastic.study;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.decomposition.ScenarioCostPass;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.CostsTask;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import dev.recourse.stochastic.work.ForesightTask;
import dev.recourse.stochastic.work.WholeProblemTask;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sends a study's tasks, waits for their answers and reports progress, on the study's thread. */
final class StudyTasks {
  /** How long {@link #hurry} waits for answers, and how often it repeats its request. */
  private static final long HURRY_NANOS = 5_000_000_000L;

  private static final long REMINDER_NANOS = 300_000_000L;

  final TwoStageModel model;
  final TaskExecutor executor;
  final StudyListener listener;
  final CheckpointJournal journal;
  final TaskDispatcher dispatcher;
  private final Mailbox mailbox = new Mailbox();

  /** The latest bounds, without the work of the tasks that were sent from here. */
  private BoundsSnapshot snapshot = BoundsSnapshot.START;

  StudyTasks(
      TwoStageModel model,
      TaskExecutor executor,
      StudyListener listener,
      CheckpointJournal journal) {
    this.journal = journal;
    this.model = model;
    this.executor = executor;
    this.listener = listener;
    dispatcher = new TaskDispatcher(executor, mailbox, Risk.NEUTRAL, Units.OWN);
  }

  void show(BoundsSnapshot latest) {
    snapshot = latest;
    listener.update(latest.plus(dispatcher.effort()));
  }

  /** Adds the work of the tasks that were sent from here. */
  SolveResult withWork(SolveResult result) {
    return result.with(
        result.snapshot().plus(dispatcher.effort()),
        result.statistics().plusTasks(dispatcher.tasksByWorker()));
  }

  /** Converts the bounds of the equivalent minimisation. */
  BoundsSnapshot snapshot(double bound, double cost, long nodes, int plans) {
    SearchProgress progress = new SearchProgress(bound, cost, nodes, 0);
    return BoundsSnapshot.of(progress, model.core().sense(), plans, WorkCounters.NONE);
  }

  SolveResult result(
      SolveStatus status, StopReason reason, String method, Optional<SparseVector> plan) {
    Map<String, Double> named = model.core().named(plan.orElse(SparseVector.EMPTY));
    return SolveResult.of(status, reason, model.core().sense(), method, named);
  }

  /**
   * Returns a plan's costs in as much of a sample as there is time for. With no sample it returns
   * those in every scenario, or nothing if {@code stop} is raised first.
   */
  Optional<CostSample> costs(SparseVector plan, Optional<SampleKey> sample, StopSignal stop) {
    return collect(new CostsTask(), plan, model.core().firstStageCost(plan), sample, stop);
  }

  /** Returns each plan's total costs in a range of a sample, or in the first of them if stopped. */
  List<double[]> costs(
      List<SparseVector> plans, SampleKey sample, int first, int end, StopSignal stop) {
    ScenarioScope scope = ScenarioScope.of(sample);
    List<ScenarioCostPass> passes =
        plans.stream()
            .map(plan -> new ScenarioCostPass(new CostsTask(), plan, scope, first, end))
            .toList();
    complete(passes, stop);
    return IntStream.range(0, plans.size())
        .mapToObj(index -> passes.get(index).costs(model.core().firstStageCost(plans.get(index))))
        .toList();
  }

  /** Returns the optimum of each scenario by itself, for all of them or for a sample. */
  Optional<CostSample> waitAndSee(Optional<SampleKey> sample, StopSignal stop) {
    return collect(new ForesightTask(), SparseVector.EMPTY, 0, sample, stop);
  }

  /** Sends a whole problem, and later gives {@code taker} its answer unless it is cancelled. */
  CompletableFuture<?> send(
      ScenarioScope scope, SubproblemSettings settings, Consumer<SliceResult.Solved> taker) {
    WholeProblemTask kind = new WholeProblemTask(settings);
    CompletableFuture<TaskResult> result = executor.submit(kind.in(scope));
    CompletableFuture<Boolean> taken = new CompletableFuture<>();
    CompletableFuture<?> unused = taken.whenComplete((done, cancelled) -> result.cancel(false));
    BiConsumer<TaskResult, Throwable> take =
        (answer, failure) -> {
          if (taken.complete(true)) {
            if (failure != null) {
              throw SolverFailure.of(failure);
            }
            dispatcher.count(kind, answer);
            taker.accept((SliceResult.Solved) answer.slices().get(0));
          }
        };
    unused =
        result.whenComplete(
            (answer, failure) -> mailbox.execute(() -> take.accept(answer, failure)));
    return taken;
  }

  /** Returns the mean-value problem's answer, if it comes within the budget and a grace period. */
  Optional<SliceResult.Solved> solveAtMeans(TimeBudget budget, double grace) {
    SubproblemSettings settings =
        SolveStrategy.USUAL.settings(
            budget.limits().gap(), budget.limits().nodes(), Math.max(grace, budget.secondsLeft()));
    StopSignal stop = budget.withGrace(grace);
    List<SliceResult.Solved> answers = new ArrayList<>();
    List<CompletableFuture<?>> out = List.of(send(ScenarioScope.MEANS, settings, answers::add));
    while (answers.isEmpty() && !stop.isRaised()) {
      await();
    }
    hurry(out);
    return answers.stream().findAny();
  }

  /** Has the whole problems that are out answer now, and cancels those that do not. */
  void hurry(Collection<CompletableFuture<?>> out) {
    long start = System.nanoTime();
    long asked = start - REMINDER_NANOS;
    while (!out.stream().allMatch(CompletableFuture::isDone)
        && executor.workers() > 0
        && System.nanoTime() - start < HURRY_NANOS) {
      if (System.nanoTime() - asked >= REMINDER_NANOS) {
        asked = System.nanoTime();
        executor.hurry();
      }
      await();
    }
    out.forEach(problem -> problem.cancel(false));
  }

  /** Waits a short while for an answer, and takes it. */
  void await() {
    mailbox.awaitWork();
    dispatcher.send();
    show(snapshot);
  }

  private Optional<CostSample> collect(
      TaskKind kind,
      SparseVector plan,
      double constant,
      Optional<SampleKey> sample,
      StopSignal stop) {
    int end = sample.map(SampleKey::size).orElseGet(model::scenarios);
    ScenarioCostPass pass = new ScenarioCostPass(kind, plan, ScenarioScope.of(sample), 0, end);
    complete(List.of(pass), stop);
    double[] costs = pass.costs(constant);
    if (sample.isPresent()) {
      return CostSample.of(costs, sample.get());
    }
    return costs.length < end
        ? Optional.empty()
        : Optional.of(
            new CostSample(
                new ScenarioCostVector(costs, model.distribution()::probability), sample));
  }

  private void complete(List<ScenarioCostPass> passes, StopSignal stop) {
    try {
      passes.forEach(dispatcher::start);
      while (!passes.stream().allMatch(pass -> pass.done.isDone()) && !stop.isRaised()) {
        await();
      }
    } finally {
      dispatcher.cancelAll();
    }
  }
}
