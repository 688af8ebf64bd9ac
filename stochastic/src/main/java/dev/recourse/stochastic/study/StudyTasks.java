package dev.recourse.stochastic.study;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Mailbox;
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
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.TaskExecutor;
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
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Puts a study's questions to the workers and waits for the answers, on the study's thread. */
final class StudyTasks {
  /** How long hurried problems have to answer, and how often they are reminded. */
  private static final long HURRY_NANOS = 5_000_000_000L;

  private static final long REMINDER_NANOS = 300_000_000L;

  final TwoStageModel model;
  final TaskExecutor executor;
  final StudyListener studyListener;
  final CheckpointJournal journal;
  private final Mailbox mailbox = new Mailbox();
  private final TaskDispatcher dispatcher;

  /** Where the study stands, without the work that was asked for here. */
  private BoundsSnapshot snapshot = BoundsSnapshot.START;

  StudyTasks(
      TwoStageModel model,
      TaskExecutor executor,
      StudyListener studyListener,
      CheckpointJournal journal) {
    this.journal = journal;
    this.model = model;
    this.executor = executor;
    this.studyListener = studyListener;
    dispatcher = new TaskDispatcher(executor, mailbox, Risk.NEUTRAL, Units.OWN);
  }

  void show(BoundsSnapshot latest) {
    snapshot = latest;
    studyListener.update(withEffort(latest));
  }

  /** Adds the work that was asked for here. */
  BoundsSnapshot withEffort(BoundsSnapshot other) {
    return new BoundsSnapshot(
        other.objective(),
        other.bound(),
        other.gap(),
        other.nodes(),
        other.candidates(),
        other.effort().plus(dispatcher.effort()),
        other.cuts());
  }

  WorkCounters effort() {
    return dispatcher.effort();
  }

  Map<String, Long> tasksByWorker() {
    return dispatcher.tasksByWorker();
  }

  /** Returns a plan's costs in every scenario, unless {@code stop} is raised first. */
  Optional<CostSample> exactly(SparseVector plan, StopSignal stop) {
    return listed(costs(plan, ScenarioScope.WHOLE, 0, model.scenarios(), stop));
  }

  /** Returns a plan's costs in as much of a sample as there is time for. */
  Optional<CostSample> sampled(SparseVector plan, SampleKey sample, StopSignal stop) {
    return CostSample.of(costs(plan, ScenarioScope.of(sample), 0, sample.size(), stop), sample);
  }

  /** Returns the optimum of each scenario by itself, of all or of a sample. */
  Optional<CostSample> foreseen(Optional<SampleKey> sample, StopSignal stop) {
    ScenarioCostPass costing =
        new ScenarioCostPass(
            new ForesightTask(),
            SparseVector.EMPTY,
            sample.map(ScenarioScope::of).orElse(ScenarioScope.WHOLE),
            0,
            sample.map(SampleKey::size).orElseGet(model::scenarios));
    complete(List.of(costing), stop);
    return sample.isPresent()
        ? CostSample.of(costing.costs(0), sample.get())
        : listed(costing.costs(0));
  }

  /**
   * Returns each plan's total costs in a range of scenarios, or in the first of them if stopped.
   */
  List<double[]> costs(
      List<SparseVector> plans, ScenarioScope scope, int first, int end, StopSignal stop) {
    List<ScenarioCostPass> costings =
        plans.stream()
            .map(plan -> new ScenarioCostPass(new CostsTask(), plan, scope, first, end))
            .toList();
    complete(costings, stop);
    return IntStream.range(0, plans.size())
        .mapToObj(index -> costings.get(index).costs(model.core().firstStageCost(plans.get(index))))
        .toList();
  }

  /** Sends a whole problem, and later gives {@code taker} its answer unless it is cancelled. */
  CompletableFuture<?> send(
      ScenarioScope scope, SubproblemSettings settings, Consumer<SliceResult.Solved> taker) {
    WholeProblemTask kind = new WholeProblemTask(settings);
    CompletableFuture<TaskResult> result = executor.submit(kind.in(scope));
    CompletableFuture<Boolean> taken = new CompletableFuture<>();
    CompletableFuture<?> unused = taken.whenComplete((done, cancelled) -> result.cancel(false));
    unused =
        result.whenComplete(
            (answer, failure) ->
                mailbox.execute(
                    () -> {
                      if (taken.complete(true)) {
                        if (failure != null) {
                          throw SolverFailure.of(failure);
                        }
                        dispatcher.count(kind, answer);
                        taker.accept((SliceResult.Solved) answer.slices().get(0));
                      }
                    }));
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

  private double[] costs(
      SparseVector plan, ScenarioScope scope, int first, int end, StopSignal stop) {
    return costs(List.of(plan), scope, first, end, stop).get(0);
  }

  private Optional<CostSample> listed(double[] costs) {
    return costs.length < model.scenarios()
        ? Optional.empty()
        : Optional.of(
            new CostSample(
                new ScenarioCostVector(costs, model.distribution()::probability),
                Optional.empty()));
  }

  private void complete(List<ScenarioCostPass> costings, StopSignal stop) {
    try {
      costings.forEach(dispatcher::start);
      while (!costings.stream().allMatch(costing -> costing.done.isDone()) && !stop.isRaised()) {
        await();
      }
    } finally {
      dispatcher.cancelAll();
    }
  }
}
