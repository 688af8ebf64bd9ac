package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Candidate.Accuracy;
import dev.recourse.stochastic.decomposition.CandidateEvaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.Strengthening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Makes cuts at the points that a {@link Stabilisation} chooses. An evaluation stops as soon as its
 * point is known to be no better than the centre, for which the latest cuts on each group are kept.
 */
final class StabilisedCuts {

  /**
   * Each try costs a part of a round, and after this many the start is no longer near the sample's.
   */
  private static final int MOST_STARTS = 30;

  private final ModelViews views;
  private final TaskDispatcher dispatcher;
  private final SolveProgress progress;
  private final MasterProblem master;
  private final Strengthening usual;
  private final BitSet integerLinks;
  private final ChebyshevCentres chebyshevCentres;
  private final KnownCuts known;
  private final LpModel firstStage;

  /** The steps for which the level method rests, after it has given up, and for how long it did. */
  private int resting;

  private int lastRest;
  private int startsTried;
  private Optional<double[]> start = Optional.empty();

  /** Abandoned evaluations would leave the last groups without cuts, so they take turns. */
  private int nextGroup;

  /** Sets up to ask for the {@code usual} strengthening at stabilised points. */
  StabilisedCuts(
      ModelViews views,
      MasterProblem master,
      TaskDispatcher dispatcher,
      SolveProgress progress,
      Strengthening usual) {
    this.usual = usual;
    this.views = views;
    this.dispatcher = dispatcher;
    this.progress = progress;
    this.master = master;
    chebyshevCentres = new ChebyshevCentres(master);
    integerLinks = views.model().integerLinks();
    known = new KnownCuts(master);
    firstStage = master.costlessFirstStage();
  }

  /**
   * Starts the next evaluation on the way to {@code out}, the first stage of the master's point.
   * Returns nothing if that has been evaluated itself and still stands.
   *
   * @param isPlan whether every point on the way is integral, and so a plan if it is feasible
   */
  Optional<SeparationResult> step(
      Stabilisation stabilisation,
      double[] out,
      LpPoint point,
      boolean isPlan,
      SearchContext search) {
    stabilisation.reassess(centre -> known.totalCost(centre, cut -> {}));
    BitSet fixed = isPlan ? master.integers : new BitSet();
    boolean lacksPoint =
        Double.isInfinite(stabilisation.centreCost()) && search.incumbent().isEmpty();
    Optional<double[]> first =
        nextStart(stabilisation, fixed)
            .or(() -> lacksPoint ? chebyshevCentres.next(out, fixed) : Optional.empty());
    DoubleSupplier ceiling =
        () ->
            isPlan
                ? Math.min(stabilisation.centreCost(), search.cutoff())
                : stabilisation.centreCost();
    return first
        .or(
            () ->
                stabilisation.next(out, point.objective(), step -> levelStep(step, fixed, search)))
        .map(
            at ->
                evaluate(
                    at, usual, ceiling, isPlan, search, cost -> stabilisation.learn(at, cost)));
  }

  /** Has the first step go to a point of the relaxation that is expected to be good. */
  void startAt(double[] point) {
    start = Optional.of(point);
  }

  /**
   * Returns the start, and while that proves infeasible, the nearest point well inside the new
   * cuts.
   */
  private Optional<double[]> nextStart(Stabilisation stabilisation, BitSet fixed) {
    if (!fixed.isEmpty() || start.isEmpty()) {
      return Optional.empty();
    }
    if (Double.isFinite(stabilisation.centreCost()) || startsTried == MOST_STARTS) {
      start = Optional.empty();
    } else if (startsTried++ > 0) {
      Stabilisation.Step anyCost =
          new Stabilisation.Step(start.get(), Double.POSITIVE_INFINITY, 0, 1);
      start = new LevelSet(master, known, firstStage, anyCost, fixed).nearest(LevelSet.LEAST_WORK);
    }
    start.ifPresent(unused -> stabilisation.expectGoodStart());
    return start;
  }

  /**
   * Gives a step as much work as a round has taken on average, and rests longer after each failure.
   */
  private Optional<double[]> levelStep(
      Stabilisation.Step step, BitSet fixed, SearchContext search) {
    if (resting > 0) {
      resting--;
      return Optional.empty();
    }
    long round = (dispatcher.workPerThread() + search.work()) / Math.max(1, progress.iterations());
    Optional<double[]> nearest =
        new LevelSet(master, known, firstStage, step, fixed)
            .nearest(Math.max(LevelSet.LEAST_WORK, round));
    lastRest = nearest.isPresent() ? 0 : 2 * lastRest + 1;
    resting = lastRest;
    return nearest;
  }

  /** Starts a whole evaluation at the master's point itself, and tells {@code next} its cost. */
  SeparationResult at(
      LpPoint point, Strengthening strengthening, SearchContext search, DoubleConsumer next) {
    double[] values = Arrays.copyOf(point.values(), master.variables());
    return evaluate(values, strengthening, () -> Double.POSITIVE_INFINITY, false, search, next);
  }

  /** Starts an evaluation that ends once the point is known to cost more than a ceiling. */
  SeparationResult untilDearerThan(double[] values, DoubleSupplier ceiling, SearchContext search) {
    return evaluate(values, usual, ceiling, false, search, cost -> {});
  }

  /**
   * Evaluates the master's point on one group, with a strengthening and with the usual one. Tells
   * {@code next} how much more the first would make the point cost if all groups were like it.
   */
  SeparationResult gainOnOneGroup(
      LpPoint point, Strengthening strengthening, SearchContext search, DoubleConsumer next) {
    List<Candidate> both = new ArrayList<>();
    List<CompletableFuture<?>> ends = new ArrayList<>();
    for (Strengthening each : List.of(usual, strengthening)) {
      Candidate candidate = new Candidate(master.candidate(point::value), master.groups());
      CandidateEvaluation evaluation =
          evaluation(candidate, each, IntStream.of(0), () -> Double.POSITIVE_INFINITY, search);
      both.add(candidate);
      ends.add(evaluation.done);
      dispatcher.start(evaluation);
    }
    return new SeparationResult.Wait(
        CompletableFuture.allOf(ends.toArray(CompletableFuture[]::new))
            .thenRun(
                () ->
                    next.accept(master.groups() * (both.get(1).bound(0) - both.get(0).bound(0)))));
  }

  boolean hasStart() {
    return start.isPresent();
  }

  /** Returns whether an integer variable that links is fractional. */
  boolean isFractional(LpPoint point) {
    return integerLinks.stream().anyMatch(link -> !Tolerances.isIntegral(point.value(link)));
  }

  /** Tells {@code next} the cost, or infinity if that is above the ceiling or there is none. */
  private SeparationResult evaluate(
      double[] values,
      Strengthening strengthening,
      DoubleSupplier ceiling,
      boolean isPlan,
      SearchContext search,
      DoubleConsumer next) {
    Candidate candidate =
        new Candidate(master.candidate(column -> values[column]), master.groups());
    boolean mayStopEarly = ceiling.getAsDouble() < Double.POSITIVE_INFINITY;
    for (int group = 0; mayStopEarly && group < master.groups(); group++) {
      candidate.raise(group, known.estimate(group, values));
    }
    double firstStageCost = master.firstStageCost(column -> values[column]);
    CandidateEvaluation evaluation =
        evaluation(
            candidate,
            strengthening,
            views.groups().from(nextGroup),
            () -> ceiling.getAsDouble() - firstStageCost,
            search);
    evaluation.whenEnded(
        cancelled -> {
          double cost = firstStageCost + candidate.bound();
          next.accept(candidate.has(Accuracy.RELAXED) ? cost : Double.POSITIVE_INFINITY);
          if (isPlan && candidate.has(Accuracy.EXACT)) {
            master.offer(SparseVector.of(values), cost, search);
          }
        });
    if (isPlan) {
      progress.countCandidate();
    }
    progress.countIteration();
    dispatcher.start(evaluation);
    return new SeparationResult.Wait(evaluation.done);
  }

  private CandidateEvaluation evaluation(
      Candidate candidate,
      Strengthening strengthening,
      IntStream groups,
      DoubleSupplier ceiling,
      SearchContext search) {
    return new CandidateEvaluation(
        views,
        new RelaxedTask(List.of(), strengthening, master.blocks()),
        candidate,
        groups,
        ceiling,
        new BendersCutBuilder(
            master,
            candidate,
            strengthening,
            search,
            this::remember,
            this::rememberFeasibilityCut));
  }

  private void remember(int theta, Cut cut) {
    known.add(theta, cut);
    nextGroup = 1 + (theta < master.groups() ? theta : (theta - master.groups()) / master.blocks());
  }

  private void rememberFeasibilityCut(Cut cut) {
    known.addFeasibilityCut(cut);
    chebyshevCentres.add(cut);
  }
}
