package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.cuts.AggregationCuts;
import dev.recourse.engine.cuts.GomoryCuts;
import dev.recourse.engine.cuts.LiftAndProjectCuts;
import dev.recourse.engine.cuts.SeparationProblem;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * Cut-and-project (Bodur, Dash, Günlük and Luedtke, 2017): a scenario's LP gets cuts on the
 * variables of both stages, and its Benders cut projects them onto the first.
 *
 * <p>Implied bounds come first. Then come the remembered cuts that are violated, and one round of
 * new ones. These have rank one: they come from the scenario's rows and implied bounds alone.
 */
final class CutAndProject {
  private static final int MOST_NEW_CUTS = 10;

  /** The share of its terms by which a remembered cut must be violated. */
  private static final double VIOLATED = 1e-7;

  /** The work of a round of new cuts and of the implied bounds, for each number in the LP. */
  private static final long SEPARATION_WORK = 500;

  private static final long IMPLIED_BOUND_WORK = 20;

  private final SecondStageSolver solver;
  private final SecondStageLp stage;
  private final LpSolver lp;
  private final ScenarioCache cache;
  private final Strengthening strengthening;
  private final double[] candidate;
  private final StopSignal stop;
  private final boolean isPlan;
  private final int blocks;

  /** The sums by block of the slice under way, if they are wanted. */
  private Optional<BlockCutSums> byBlock = Optional.empty();

  /** The cuts that are in the LP, after its own rows. */
  private final List<Cut> added = new ArrayList<>();

  /**
   * Sets up for one task.
   *
   * @param isPlan whether the candidate is integral and the recourse continuous
   */
  CutAndProject(
      SecondStageSolver solver,
      ScenarioCache cache,
      double[] candidate,
      RelaxedTask asked,
      boolean isPlan,
      StopSignal stop) {
    this.solver = solver;
    this.cache = cache;
    this.stop = stop;
    stage = solver.stage;
    lp = solver.lp;
    this.candidate = candidate;
    this.isPlan = isPlan;
    strengthening = asked.strength();
    blocks = asked.blocks();
  }

  /**
   * Returns the slice's answer, or nothing if the LP without cuts must give it, as for an
   * infeasible plan.
   */
  Optional<SliceResult> evaluate(Task.Slice slice) {
    SubgradientSum slope = new SubgradientSum(stage);
    // A cut from a split may join blocks.
    byBlock = solver.blockSums(addsRows() && strengthening != Strengthening.GMI ? 0 : blocks);
    double relaxed = 0;
    for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
      double probability = stage.load(scenario, false);
      try {
        solver.impliedBounds().apply(candidate);
        solver.otherWork += solver.seeksImpliedBounds ? IMPLIED_BOUND_WORK * stage.size() : 0;
        LpStatus status = solver.solveScenario(stop);
        Basis own = null;
        if (status == LpStatus.OPTIMAL && addsRows()) {
          own = lp.basis();
          status = tighten(scenario);
        }
        if (status != LpStatus.OPTIMAL) {
          return status == LpStatus.INFEASIBLE && !isPlan
              ? feasibilityCut(scenario)
              : Optional.empty();
        }
        relaxed += probability * (lp.objective() + stage.constant());
        addSlope(slope, lp::reducedCost, probability);
        if (byBlock.isPresent()) {
          byBlock.get().add(lp, probability);
          solver.impliedBounds().addSlope(lp::reducedCost, probability, byBlock.get()::slopeOf);
          for (int index = 0; index < added.size(); index++) {
            SparseVector terms = added.get(index).terms();
            int last = terms.index(terms.size() - 1) - candidate.length;
            addCutSlope(byBlock.get().slopeOf(Math.max(0, last)), index, probability);
          }
        }
        if (own != null && !added.isEmpty()) {
          removeCuts();
          lp.setBasis(own);
        }
      } finally {
        removeCuts();
        solver.impliedBounds().remove();
      }
    }
    return Optional.of(
        new SliceResult.Value(
            relaxed,
            slope.sum(),
            isPlan ? OptionalDouble.of(relaxed) : OptionalDouble.empty(),
            byBlock.map(BlockCutSums::cuts).orElse(List.of())));
  }

  private boolean addsRows() {
    // The value of a plan must not depend on cuts that hold only to a tolerance.
    return !isPlan
        && (strengthening == Strengthening.GMI || strengthening == Strengthening.LIFT_AND_PROJECT);
  }

  private LpStatus tighten(int scenario) {
    LpStatus status = LpStatus.OPTIMAL;
    while (status == LpStatus.OPTIMAL && addViolated(cache.cuts.of(scenario))) {
      status = solver.solveAgain(stop);
    }
    if (status == LpStatus.OPTIMAL && addViolated(separate())) {
      status = solver.solveAgain(stop);
    }
    List<Cut> binding = new ArrayList<>();
    for (int index = 0; index < added.size(); index++) {
      if (lp.dual(stage.technology.rows() + index) != 0) {
        binding.add(added.get(index));
      }
    }
    cache.cuts.refresh(scenario, binding);
    return status;
  }

  private List<Cut> separate() {
    ImpliedBoundCuts implied = solver.impliedBounds();
    double[] point = point();
    ColumnRanges ranges = implied.ranges();
    LpModel both = stage.withFirstStage(y -> ranges.lower[y], y -> ranges.upper[y]);
    implied.addRows(both, point);
    solver.otherWork += SEPARATION_WORK * stage.size();
    int first = candidate.length;
    SeparationProblem problem =
        new SeparationProblem(
            both,
            column -> column < first ? stage.isIntegerLink(column) : stage.integer[column - first],
            point);
    SubgradientSum slope = new SubgradientSum(stage);
    addSlope(slope, lp::reducedCost, 1);
    SparseVector rates = slope.sum();
    problem.prefer(
        column -> Math.abs(column < first ? rates.at(column) : stage.lp.cost(column - first)));
    if (byBlock.isPresent()) {
      return AggregationCuts.fromOwnRows(problem, solver.random.nextInt(1 << 10));
    }
    return strengthening == Strengthening.GMI
        ? GomoryCuts.atPoint(problem, MOST_NEW_CUTS, solver.random, stop)
        : LiftAndProjectCuts.at(problem, MOST_NEW_CUTS, stop);
  }

  private double[] point() {
    double[] point = Arrays.copyOf(candidate, candidate.length + stage.lp.columns());
    for (int column = 0; column < stage.lp.columns(); column++) {
      point[candidate.length + column] = lp.value(column);
    }
    return point;
  }

  /** Adds those of the cuts, which have upper bounds alone, that the LP's point violates. */
  private boolean addViolated(List<Cut> cuts) {
    double[] point = point();
    int before = added.size();
    for (Cut cut : cuts) {
      SparseVector terms = cut.terms();
      if (terms.dot(point) > cut.upper() + Tolerances.around(cut.upper(), VIOLATED)
          && !added.contains(cut)
          && byBlock.map(sums -> sums.isWithinOneBlock(terms, candidate.length)).orElse(true)) {
        SparseVector.Builder second = new SparseVector.Builder();
        double upper = cut.upper();
        for (int entry = 0; entry < terms.size(); entry++) {
          if (terms.index(entry) < candidate.length) {
            upper -= terms.value(entry) * candidate[terms.index(entry)];
          } else {
            second.add(terms.index(entry) - candidate.length, terms.value(entry));
          }
        }
        stage.lp.addRow(second.build(), Double.NEGATIVE_INFINITY, upper);
        added.add(cut);
      }
    }
    return added.size() > before;
  }

  private void removeCuts() {
    stage.lp.removeRowsFrom(stage.technology.rows());
    added.clear();
  }

  private Optional<SliceResult> feasibilityCut(int scenario) {
    if (lp.objective() == 0) {
      return Optional.empty();
    }
    SubgradientSum slope = new SubgradientSum(stage);
    double[] prices = SubgradientSum.reducedCosts(lp, false);
    addSlope(slope, column -> prices[column], 1);
    return Optional.of(new SliceResult.Infeasible(scenario, lp.objective(), slope.sum()));
  }

  private void addSlope(SubgradientSum slope, IntToDoubleFunction reducedCosts, double weight) {
    slope.add(lp, weight);
    solver.impliedBounds().addSlope(reducedCosts, weight, column -> slope);
    for (int index = 0; index < added.size(); index++) {
      addCutSlope(slope, index, weight);
    }
  }

  private void addCutSlope(SubgradientSum slope, int index, double weight) {
    double dual = weight * lp.dual(stage.technology.rows() + index);
    SparseVector terms = added.get(index).terms();
    for (int entry = 0; entry < terms.size() && terms.index(entry) < candidate.length; entry++) {
      slope.addTerm(terms.index(entry), -dual * terms.value(entry));
    }
  }
}
