package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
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
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * Makes cuts at the points that an {@link InOutStabilisation} chooses. An evaluation stops as soon
 * as its point is known to be no better than the centre, for which the latest cuts on each group
 * are kept.
 */
final class StabilisedCuts {
  private static final int MOST_KNOWN = 3200;

  private final ModelViews views;
  private final TaskDispatcher dispatcher;
  private final SolveProgress progress;
  private final MasterProblem master;
  private final Strengthening usual;
  private final BitSet integerLinks;
  private final ChebyshevCentres chebyshevCentres;
  private final List<Deque<Cut>> known;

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
    known = Stream.<Deque<Cut>>generate(ArrayDeque::new).limit(views.groups().count()).toList();
  }

  /**
   * Starts the next evaluation on the way to {@code out}, the first stage of the master's point.
   * Returns nothing if that has been evaluated itself and still stands.
   *
   * @param isPlan whether every point on the way is integral, and so a plan if it is feasible
   */
  Optional<SeparationResult> step(
      InOutStabilisation inOut, double[] out, LpPoint point, boolean isPlan, SearchContext search) {
    Optional<double[]> deep =
        Double.isFinite(inOut.centreCost()) || search.incumbent().isPresent()
            ? Optional.empty()
            : chebyshevCentres.next(out, isPlan ? master.integers : new BitSet());
    DoubleSupplier ceiling =
        () -> isPlan ? Math.min(inOut.centreCost(), search.cutoff()) : inOut.centreCost();
    return deep.or(() -> inOut.next(out, point.objective()))
        .map(at -> evaluate(at, usual, ceiling, isPlan, search, cost -> inOut.learn(at, cost)));
  }

  /** Starts a whole evaluation at the master's point itself, and tells {@code next} its cost. */
  SeparationResult at(
      LpPoint point, Strengthening strengthening, SearchContext search, DoubleConsumer next) {
    double[] values = Arrays.copyOf(point.values(), master.variables());
    return evaluate(values, strengthening, () -> Double.POSITIVE_INFINITY, false, search, next);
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
    Candidate candidate = new Candidate(master.candidate(column -> values[column]), known.size());
    boolean mayStopEarly = ceiling.getAsDouble() < Double.POSITIVE_INFINITY;
    for (int group = 0; mayStopEarly && group < known.size(); group++) {
      for (Cut cut : known.get(group)) {
        candidate.raise(group, master.estimate(cut, values));
      }
    }
    double firstStageCost = master.firstStageCost(column -> values[column]);
    CandidateEvaluation evaluation =
        new CandidateEvaluation(
            views,
            new RelaxedTask(strengthening),
            candidate,
            views.groups().from(nextGroup),
            () -> ceiling.getAsDouble() - firstStageCost,
            new BendersCutBuilder(
                master, candidate, strengthening, search, this::remember, chebyshevCentres::add));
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

  private void remember(int group, Cut cut) {
    if (known.get(group).size() >= MOST_KNOWN / Math.max(16, known.size())) {
      known.get(group).remove();
    }
    known.get(group).add(cut);
    nextGroup = group + 1;
  }
}
