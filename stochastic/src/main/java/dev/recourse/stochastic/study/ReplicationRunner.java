package dev.recourse.stochastic.study;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Has the samples of a run solved, one on each of the workers' threads. Under a time limit each
 * gets an equal share of what is left once the evaluation has had its time set aside.
 */
final class ReplicationRunner {
  /** The least and the most of the time that is set aside. */
  private static final double LEAST_RESERVE = 0.08;

  private static final double MOST_RESERVE = 0.3;

  /** A replication with no plan yet may eat into the reserve until this share of it is left. */
  private static final double KEPT_RESERVE = 0.7;

  /** Evaluation starts from cold bases and draws its scenarios, so it is this much slower. */
  private static final double CAUTION = 2;

  private static final double POOR_GAP = 0.2;

  private final StudyTasks work;
  private final SolveStrategy strategy;
  private final SamplingSettings sampling;
  private final TimeBudget budget;
  private final double seconds;
  private final boolean hasIntegerRecourse;
  private final Map<Integer, SliceResult.Solved> solved = new TreeMap<>();

  private ReplicationRunner(
      StudyTasks work, SolveStrategy strategy, SamplingSettings sampling, TimeBudget budget) {
    this.work = work;
    this.strategy = strategy;
    this.sampling = sampling;
    this.budget = budget;
    seconds = budget.secondsLeft();
    hasIntegerRecourse = work.model.hasIntegerRecourse();
  }

  static ReplicationRunner run(
      StudyTasks work, SolveStrategy strategy, SamplingSettings sampling, TimeBudget budget) {
    ReplicationRunner replications = new ReplicationRunner(work, strategy, sampling, budget);
    replications.run();
    return replications;
  }

  /** Returns the answers, in the order of their samples. */
  Collection<SliceResult.Solved> answers() {
    return solved.values();
  }

  List<Replication> summaries() {
    return solved.entrySet().stream()
        .map(entry -> Replication.of(entry.getKey(), entry.getValue(), work.model.core().sense()))
        .toList();
  }

  boolean anyEnded(SliceResult.Ending ending) {
    return answers().stream().anyMatch(answer -> answer.ending() == ending);
  }

  /** Returns whether no replication got far enough for its plan to be likely to be any good. */
  boolean arePoor() {
    return answers().stream()
        .noneMatch(
            answer ->
                answer.ending() == SliceResult.Ending.UNBOUNDED
                    || new SearchProgress(answer.bound(), answer.objective(), 0, 0).gap()
                        <= POOR_GAP);
  }

  /** Returns the distinct plans, the cheapest on its own sample first. */
  List<SparseVector> plans() {
    return answers().stream()
        .filter(SliceResult.Solved::hasPlan)
        .sorted(Comparator.comparingDouble(SliceResult.Solved::objective))
        .map(SliceResult.Solved::plan)
        .distinct()
        .toList();
  }

  /**
   * Returns the mean of the proven bounds. A replication that was stopped before it had one is left
   * out.
   */
  Optional<MeanEstimate> bound() {
    double[] bounds =
        answers().stream()
            .mapToDouble(SliceResult.Solved::bound)
            .filter(Double::isFinite)
            .toArray();
    return bounds.length == 0 || anyEnded(SliceResult.Ending.UNBOUNDED)
        ? Optional.empty()
        : Optional.of(MeanEstimate.of(bounds));
  }

  /** Returns the bounds with a plan of the given cost, which is infinite if there is none. */
  BoundsSnapshot snapshot(double cost) {
    long nodes = answers().stream().mapToLong(SliceResult.Solved::nodes).sum();
    SearchProgress progress =
        new SearchProgress(
            bound().map(MeanEstimate::value).orElse(Double.NEGATIVE_INFINITY), cost, nodes, 0);
    return BoundsSnapshot.of(progress, work.model.core().sense(), plans().size(), WorkCounters.NONE)
        .withCuts(cuts());
  }

  /** Returns how many cuts each family has given in all. */
  Map<String, Long> cuts() {
    Map<String, Long> cuts = new TreeMap<>();
    answers()
        .forEach(
            answer ->
                answer.cuts().forEach((family, count) -> cuts.merge(family, count, Long::sum)));
    return cuts;
  }

  private void run() {
    List<CompletableFuture<?>> out = new ArrayList<>();
    resume();
    Deque<Integer> unsent = new ArrayDeque<>();
    IntStream.range(0, sampling.replications())
        .filter(index -> !solved.containsKey(index))
        .forEach(unsent::add);
    int sent = 0;
    try {
      while (solved.size() < sampling.replications() && !anyEnded(SliceResult.Ending.INFEASIBLE)) {
        out.removeIf(CompletableFuture::isDone);
        double spare = budget.secondsLeft() - reserve();
        if (budget.limits().isRaised()
            || budget.secondsLeft() <= KEPT_RESERVE * reserve()
            || (spare <= 0 && !solved.isEmpty() && out.isEmpty())) {
          work.hurry(out);
          return;
        }
        int threads = work.executor.threads();
        work.executor.expect(unsent.size());
        if (!unsent.isEmpty() && out.size() < threads && (spare > 0 || sent == 0)) {
          if (sent++ == 0) {
            work.studyListener.began(StudyListener.Phase.REPLICATIONS);
          }
          double waves = Math.ceil((double) unsent.size() / threads);
          out.add(send(unsent.remove(), spare / waves));
        } else {
          work.await();
        }
      }
    } finally {
      work.executor.expect(0);
      out.forEach(replication -> replication.cancel(false));
    }
  }

  /** Takes over the saved replications, except those that the present limits would take further. */
  private void resume() {
    if (!work.journal.latest().checked() && ScaledModel.of(work.model).isDelicate()) {
      work.journal.save(Checkpoint.EMPTY);
    }
    work.journal
        .latest()
        .replications()
        .forEach(
            (index, answer) -> {
              boolean stands =
                  switch (answer.ending()) {
                    case TIME_LIMIT -> Double.isFinite(seconds);
                    case NODE_LIMIT -> answer.nodes() >= nodeLimit();
                    case OPTIMAL ->
                        new SearchProgress(answer.bound(), answer.objective(), 0, 0).gap()
                            <= budget.limits().gap() + Tolerances.CHECK;
                    default -> true;
                  };
              if (stands && index < sampling.replications()) {
                solved.put(index, answer);
              }
            });
    if (!solved.isEmpty()) {
      work.show(snapshot(Double.POSITIVE_INFINITY));
    }
  }

  private long nodeLimit() {
    long nodes = budget.limits().nodes();
    return Double.isInfinite(seconds) && nodes == Long.MAX_VALUE
        ? work.model.structure().map(FirstStageStructure::usualNodeLimit).orElse(Long.MAX_VALUE)
        : nodes;
  }

  private CompletableFuture<?> send(int index, double allowed) {
    return work.send(
        ScenarioScope.of(sampling.replication(index)).under(strategy.risk()),
        strategy.settings(budget.limits().gap(), nodeLimit(), allowed),
        answer -> {
          solved.put(index, answer);
          if (answer.ending() != SliceResult.Ending.TIME_LIMIT
              || !budget.limits().interrupted().isRaised()) {
            work.journal.save(work.journal.latest().with(index, answer));
          }
          work.studyListener.replicated(Replication.of(index, answer, work.model.core().sense()));
          work.show(snapshot(Double.POSITIVE_INFINITY));
        });
  }

  /** Returns the seconds that are set aside. The pace of LPs says nothing of integer programs. */
  private double reserve() {
    if (Double.isInfinite(seconds)) {
      return 0;
    }
    WorkCounters effort = work.effort();
    if (effort.solves() == 0 || hasIntegerRecourse) {
      return MOST_RESERVE * seconds;
    }
    double scenarios =
        (double) sampling.replications() * sampling.screening().size()
            + sampling.evaluationSamples();
    double needed =
        CAUTION
            * scenarios
            * effort.seconds()
            / (double) effort.solves()
            / Math.max(1, work.executor.threads());
    return Math.max(LEAST_RESERVE * seconds, Math.min(MOST_RESERVE * seconds, needed));
  }
}
