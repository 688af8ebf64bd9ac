package dev.recourse.stochastic.dual;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.decomposition.LagrangianPass;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.extensive.ExtensiveForm;
import dev.recourse.stochastic.extensive.ExtensiveLp;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The primal heuristics. Each gives a first stage, which is then costed over every scenario.
 *
 * <p>The mean of a mixture tends to fall just short of what many scenarios' main recourses need. So
 * <em>rounding</em> fixes each scenario's integers at its heaviest ones, and finds the best first
 * stage for those. <em>Polishing</em> does the same with the integers that a good plan has led to.
 */
final class PrimalHeuristics implements AutoCloseable {
  private static final int MOST_REMEMBERED = 10_000;

  /** The largest extensive form that rounding and polishing work on. */
  private static final long LARGEST_WHOLE = 2_000_000;

  /** How long either may take, since free first-stage integers can make them hard. */
  private static final long PATIENCE_NANOS = 3_000_000_000L;

  /** The other heuristics find a plan within a few nodes, where they find one at all. */
  private static final int NODES_WITHOUT_A_PLAN = 64;

  private final long start = System.nanoTime();
  private long nextSearch = NODES_WITHOUT_A_PLAN;
  private boolean infeasible;
  private final Run run;
  private final MasterProblem master;
  private final int variables;
  private final @Nullable ExtensiveLp whole;
  private final Set<SparseVector> tried = new HashSet<>();

  PrimalHeuristics(Run run, MasterProblem master) {
    this.run = run;
    this.master = master;
    variables = master.variables();
    whole = ExtensiveForm.size(run.model) <= LARGEST_WHOLE ? new ExtensiveLp(run) : null;
  }

  /** Tries the rounded mixture, or failing that its mean, or one scenario's own first stage. */
  void tryRounding(BundleMethod ascent, SearchContext search) {
    ConvexCombination mixture = ascent.mixture();
    List<SparseVector> heaviest =
        IntStream.range(0, mixture.scenarios()).mapToObj(mixture::heaviestPoint).toList();
    double[] mean = mixture.mean();
    boolean feasible =
        firstStageFor(heaviest, variable -> mean[variable])
            .map(plan -> attempt(plan, ascent, search))
            .orElse(false);
    if (!feasible && !tryMean(ascent, search)) {
      attempt(master.plan(heaviest.get(tried.size() % heaviest.size())::at), ascent, search);
    }
  }

  /** Tries the mean of the mixture, and returns false if it is found infeasible. */
  boolean tryMean(BundleMethod ascent, SearchContext search) {
    double[] mean = ascent.mixture().mean();
    return attempt(master.plan(variable -> mean[variable]), ascent, search);
  }

  /**
   * Searches the extensive form for any plan, now and then, while the tree has found none. Where
   * equations tie the first stage to integer recourse, plans are isolated points or there are none,
   * and halving ranges shows neither. Returns whether there is proven to be none.
   */
  boolean noneExists(BundleMethod ascent, SearchContext search) {
    if (whole == null || search.incumbent().isPresent() || search.progress().nodes() < nextSearch) {
      return infeasible;
    }
    nextSearch = 2 * search.progress().nodes();
    // It may take as long as the tree has, so at worst it doubles the time.
    long deadline = System.nanoTime() + Math.max(PATIENCE_NANOS, System.nanoTime() - start);
    try {
      Optional<IntToDoubleFunction> found =
          whole.anySolution(() -> run.limits.isRaised() || System.nanoTime() - deadline > 0);
      infeasible = found.isEmpty();
      nextSearch = Long.MAX_VALUE;
      found.map(master::plan).ifPresent(plan -> attempt(plan, ascent, search));
    } catch (CancellationException | NumericalFailure noAnswer) {
      // The tree goes on.
    }
    return infeasible;
  }

  @Override
  public void close() {
    if (whole != null) {
      whole.close();
    }
  }

  /** Returns the best first stage for the points' integer recourses, keeping its whole values. */
  private Optional<SparseVector> firstStageFor(
      List<SparseVector> points, IntToDoubleFunction near) {
    if (whole == null) {
      return Optional.empty();
    }
    int second = run.model.core().variables().size() - variables;
    IntToDoubleFunction fixed =
        column -> {
          if (column >= variables) {
            return points
                .get((column - variables) / second)
                .at(variables + (column - variables) % second);
          }
          return Tolerances.isIntegral(near.applyAsDouble(column))
              ? near.applyAsDouble(column)
              : Double.NaN;
        };
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    try {
      return whole
          .bestWith(fixed, () -> run.limits.isRaised() || System.nanoTime() - deadline > 0)
          .map(master::plan);
    } catch (CancellationException | NumericalFailure noAnswer) {
      return Optional.empty();
    }
  }

  /** Costs a first stage unless that has been done, and returns false if it is found infeasible. */
  private boolean attempt(SparseVector plan, BundleMethod ascent, SearchContext search) {
    if (tried.size() == MOST_REMEMBERED) {
      tried.clear();
    }
    if (!tried.add(plan)) {
      return true;
    }
    List<BranchingRow> fixed =
        IntStream.range(0, variables)
            .mapToObj(
                variable ->
                    BranchingRow.on(
                        BranchingRow.EVERY_SCENARIO,
                        variable,
                        plan.at(variable),
                        plan.at(variable)))
            .toList();
    ScenarioPoint[] points = new ScenarioPoint[run.groups.scenarios()];
    LagrangianPass pricing =
        new LagrangianPass(
            run,
            fixed,
            List.of(),
            false,
            (scenario, optimum) -> points[scenario] = optimum.point());
    run.countCandidate();
    run.complete(pricing);
    if (pricing.infeasible().isPresent()) {
      return false;
    }
    double recourse =
        run.dispatcher.isFeasibilityOnly()
            ? 0
            : Stream.of(points).mapToDouble(ScenarioPoint::cost).sum() / points.length;
    double cost = master.firstStageCost(plan::at) + recourse;
    if (cost < search.cutoff()) {
      master.offer(plan, cost, search);
      IntStream.range(0, points.length)
          .forEach(
              scenario -> ascent.offer(new CuttingPlaneModel.Member(scenario, points[scenario])));
      firstStageFor(Stream.of(points).map(ScenarioPoint::values).toList(), plan::at)
          .ifPresent(polished -> attempt(polished, ascent, search));
    }
    return true;
  }
}
