package dev.recourse.stochastic.study;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveStatistics;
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
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Has the samples of a run solved, one on each of the workers' threads. Under a time limit each
 * gets an equal share of what is left once the evaluation has had its time set aside.
 */
final class ReplicationRunner {
  /** The least and the largest share of the time that is set aside, as the reserve. */
  private static final double LEAST_RESERVE = 0.08;

  private static final double MOST_RESERVE = 0.3;

  /** A replication with no plan yet may eat into the reserve until this share of it is left. */
  private static final double KEPT_RESERVE = 0.7;

  /**
   * Evaluation starts from cold bases and draws its scenarios, so it is taken as this much slower.
   */
  private static final double SLOWDOWN = 2;

  /** A replication with a wider gap than this has a poor plan. */
  private static final double POOR_GAP = 0.2;

  private final StudyTasks tasks;
  private final SolveStrategy strategy;
  private final SamplingSettings sampling;
  private final TimeBudget budget;
  private final double seconds;
  private final boolean hasIntegerRecourse;
  private final Map<Integer, SliceResult.Solved> solved = new TreeMap<>();

  ReplicationRunner(
      StudyTasks tasks, SolveStrategy strategy, SamplingSettings sampling, TimeBudget budget) {
    this.tasks = tasks;
    this.strategy = strategy;
    this.sampling = sampling;
    this.budget = budget;
    seconds = budget.secondsLeft();
    hasIntegerRecourse = tasks.model.hasIntegerRecourse();
  }

  /** Returns the answers, in the order of their samples. */
  Collection<SliceResult.Solved> answers() {
    return solved.values();
  }

  List<Replication> summaries() {
    return solved.entrySet().stream()
        .map(entry -> Replication.of(entry.getKey(), entry.getValue(), tasks.model.core().sense()))
        .toList();
  }

  boolean anyEnded(SliceResult.Ending ending) {
    return answers().stream().anyMatch(answer -> answer.ending() == ending);
  }

  /** Returns whether all plans are poor, so that the mean-value plan may be better. */
  boolean arePoor() {
    return !anyEnded(SliceResult.Ending.UNBOUNDED)
        && answers().stream().noneMatch(answer -> gap(answer) <= POOR_GAP);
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
        : Optional.of(MeanEstimate.of(bounds.length, index -> bounds[index]));
  }

  /** Returns the bounds with a plan of the given cost, which is infinite if there is none. */
  BoundsSnapshot snapshot(double cost) {
    long nodes = answers().stream().mapToLong(SliceResult.Solved::nodes).sum();
    double bound = bound().map(MeanEstimate::value).orElse(Double.NEGATIVE_INFINITY);
    return tasks.snapshot(bound, cost, nodes, plans().size()).withCuts(statistics().cuts());
  }

  /** Returns the iterations and the cuts of all the replications together. */
  SolveStatistics statistics() {
    long iterations = answers().stream().mapToLong(SliceResult.Solved::iterations).sum();
    Map<String, Long> cuts = new TreeMap<>();
    for (SliceResult.Solved answer : answers()) {
      answer.cuts().forEach((family, count) -> cuts.merge(family, count, Long::sum));
    }
    return new SolveStatistics(OptionalDouble.empty(), iterations, 0, 0, cuts, Map.of(), Map.of());
  }

  /** Sends the samples, and takes answers until all are in or the time is up. */
  void run() {
    List<CompletableFuture<?>> out = new ArrayList<>();
    resume();
    Deque<Integer> unsent = new ArrayDeque<>();
    IntStream.range(0, sampling.replications()).forEach(unsent::add);
    unsent.removeIf(solved::containsKey);
    int sent = 0;
    try {
      while (solved.size() < sampling.replications() && !anyEnded(SliceResult.Ending.INFEASIBLE)) {
        out.removeIf(CompletableFuture::isDone);
        double spare = budget.secondsLeft() - reserve();
        if (budget.limits().isRaised()
            || budget.secondsLeft() <= KEPT_RESERVE * reserve()
            || (spare <= 0 && !solved.isEmpty() && out.isEmpty())) {
          tasks.hurry(out);
          return;
        }
        int threads = tasks.executor.threads();
        tasks.executor.expect(unsent.size());
        if (!unsent.isEmpty() && out.size() < threads && (spare > 0 || sent == 0)) {
          if (sent++ == 0) {
            tasks.listener.began(StudyListener.Phase.REPLICATIONS);
          }
          double waves = Math.ceil((double) unsent.size() / threads);
          out.add(send(unsent.remove(), spare / waves));
        } else {
          tasks.await();
        }
      }
    } finally {
      tasks.executor.expect(0);
      out.forEach(replication -> replication.cancel(false));
    }
  }

  /** Takes over the saved replications, except those that the present limits would take further. */
  private void resume() {
    if (!tasks.journal.latest().checked() && ScaledModel.of(tasks.model).hasHardNumbers()) {
      tasks.journal.save(Checkpoint.EMPTY);
    }
    solved.putAll(tasks.journal.latest().replications());
    solved.keySet().removeIf(index -> index >= sampling.replications());
    solved.values().removeIf(answer -> !isFinal(answer));
    if (!solved.isEmpty()) {
      tasks.show(snapshot(Double.POSITIVE_INFINITY));
    }
  }

  private boolean isFinal(SliceResult.Solved answer) {
    return switch (answer.ending()) {
      case TIME_LIMIT -> Double.isFinite(seconds);
      case NODE_LIMIT -> answer.nodes() >= nodeLimit();
      case OPTIMAL -> gap(answer) <= budget.limits().gap() + Tolerances.CHECK;
      default -> true;
    };
  }

  private static double gap(SliceResult.Solved answer) {
    return new SearchProgress(answer.bound(), answer.objective(), 0, 0).gap();
  }

  private long nodeLimit() {
    long nodes = budget.limits().nodes();
    return Double.isInfinite(seconds) && nodes == Long.MAX_VALUE
        ? tasks.model.structure().map(FirstStageStructure::usualNodeLimit).orElse(Long.MAX_VALUE)
        : nodes;
  }

  private CompletableFuture<?> send(int index, double allowed) {
    return tasks.send(
        ScenarioScope.of(sampling.replication(index)).under(strategy.risk()),
        strategy.settings(budget.limits().gap(), nodeLimit(), allowed),
        answer -> {
          solved.put(index, answer);
          if (answer.ending() != SliceResult.Ending.TIME_LIMIT
              || !budget.limits().interrupted().isRaised()) {
            tasks.journal.save(tasks.journal.latest().with(index, answer));
          }
          tasks.listener.replicated(Replication.of(index, answer, tasks.model.core().sense()));
          tasks.show(snapshot(Double.POSITIVE_INFINITY));
        });
  }

  /**
   * Returns the seconds that are set aside. The speed of the LPs so far does not predict that of
   * integer recourse, which therefore gets the most.
   */
  private double reserve() {
    if (Double.isInfinite(seconds)) {
      return 0;
    }
    WorkCounters effort = tasks.dispatcher.effort();
    if (effort.solves() == 0 || hasIntegerRecourse) {
      return MOST_RESERVE * seconds;
    }
    double scenarios =
        (double) sampling.replications() * sampling.screening().size()
            + sampling.evaluationSamples();
    int threads = Math.max(1, tasks.executor.threads());
    double needed = SLOWDOWN * scenarios * effort.seconds() / (double) effort.solves() / threads;
    return Math.max(LEAST_RESERVE * seconds, Math.min(MOST_RESERVE * seconds, needed));
  }
}
