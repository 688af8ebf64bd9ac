package dev.recourse.stochastic.dual;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.NativeWork;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The primal heuristics. Each gives a first stage, which is then costed over every scenario.
 *
 * <p>The mean first stage of a {@link ConvexCombination} is often just infeasible for the integer
 * recourse that has most weight in a scenario. So <em>rounding</em> fixes each scenario's integers
 * at that recourse, and finds the best first stage for them. <em>Polishing</em> does the same with
 * the integers that a good plan has led to.
 */
final class PrimalHeuristics implements AutoCloseable {
  private static final int MOST_REMEMBERED = 10_000;

  /** The largest extensive form that rounding and polishing work on. */
  private static final long LARGEST_WHOLE = 2_000_000;

  /** The work that a search of the extensive form gets, which is about three seconds. */
  private static final long USUAL_WORK = 3_000_000_000L;

  /** About the pivots that a node of such a search takes. */
  private static final int PIVOTS_A_NODE = 10;

  /** The other heuristics find a plan within a few nodes, where they find one at all. */
  private static final int NODES_WITHOUT_A_PLAN = 64;

  private long nextSearch = NODES_WITHOUT_A_PLAN;
  private boolean infeasible;

  private final LagrangianOracle oracle;

  private final MasterProblem master;
  private final int variables;
  private final @Nullable ExtensiveLp whole;
  private final Set<SparseVector> tried = new HashSet<>();

  PrimalHeuristics(MasterProblem master, LagrangianOracle oracle) {
    TwoStageModel model = oracle.model();
    this.oracle = oracle;

    this.master = master;
    variables = master.variables();
    whole =
        ExtensiveForm.size(model) <= LARGEST_WHOLE
            ? new ExtensiveLp(model, master.isFeasibilityOnly())
            : null;
  }

  /** Tries the rounded combination, or failing that its mean, or one scenario's own first stage. */
  void tryRounding(BundleMethod bundleMethod, SearchContext search) {
    ConvexCombination combination = bundleMethod.combination();
    List<SparseVector> heaviest =
        IntStream.range(0, combination.scenarios()).mapToObj(combination::heaviestPoint).toList();
    double[] mean = combination.mean();
    boolean feasible =
        firstStageFor(heaviest, variable -> mean[variable])
            .map(plan -> attempt(plan, bundleMethod, search))
            .orElse(false);
    if (!feasible && !tryMean(bundleMethod, search)) {
      attempt(master.plan(heaviest.get(tried.size() % heaviest.size())::at), bundleMethod, search);
    }
  }

  /** Tries the mean of the combination, and returns false if it is found infeasible. */
  boolean tryMean(BundleMethod bundleMethod, SearchContext search) {
    double[] mean = bundleMethod.combination().mean();
    return attempt(master.plan(variable -> mean[variable]), bundleMethod, search);
  }

  /**
   * Searches the extensive form for any plan, now and then, while the tree has found none. Where
   * equations tie the first stage to integer recourse, plans are isolated points or there are none,
   * and halving ranges shows neither. Returns whether there is proven to be none.
   */
  boolean noneExists(BundleMethod bundleMethod, SearchContext search) {
    if (whole == null || search.incumbent().isPresent() || search.progress().nodes() < nextSearch) {
      return infeasible;
    }
    nextSearch = 2 * search.progress().nodes();
    // Its share of the work stays the same as the tree grows.
    long budget = USUAL_WORK * (search.progress().nodes() / NODES_WITHOUT_A_PLAN);
    try {
      Optional<IntToDoubleFunction> found = whole.anySolution(stopAfter(budget, whole));
      infeasible = found.isEmpty();
      nextSearch = Long.MAX_VALUE;
      found.map(master::plan).ifPresent(plan -> attempt(plan, bundleMethod, search));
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
    int second = oracle.model().core().variables().size() - variables;
    IntToDoubleFunction fixed =
        column -> {
          if (column >= variables) {
            int offset = column - variables;
            return points.get(offset / second).at(variables + offset % second);
          }
          double value = near.applyAsDouble(column);
          return Tolerances.isIntegral(value) ? value : Double.NaN;
        };
    try {
      return whole.bestWith(fixed, stopAfter(USUAL_WORK, whole)).map(master::plan);
    } catch (CancellationException | NumericalFailure noAnswer) {
      return Optional.empty();
    }
  }

  /** Costs a first stage unless that has been done, and returns false if it is found infeasible. */
  private boolean attempt(SparseVector plan, BundleMethod bundleMethod, SearchContext search) {
    if (tried.size() == MOST_REMEMBERED) {
      tried.clear();
    }
    if (!tried.add(plan)) {
      return true;
    }
    Optional<LagrangianTask.Optimum[]> optima = oracle.fixedAt(plan);
    if (optima.isEmpty()) {
      return false;
    }
    ScenarioPoint[] points =
        Stream.of(optima.get()).map(LagrangianTask.Optimum::point).toArray(ScenarioPoint[]::new);
    double recourse =
        master.isFeasibilityOnly()
            ? 0
            : Stream.of(points).mapToDouble(ScenarioPoint::cost).sum() / points.length;
    double cost = master.firstStageCost(plan::at) + recourse;
    if (cost < search.cutoff()) {
      master.offer(plan, cost, search);
      for (int scenario = 0; scenario < points.length; scenario++) {
        bundleMethod.offer(new CuttingPlaneModel.KnownPoint(scenario, points[scenario]));
      }
      firstStageFor(Stream.of(points).map(ScenarioPoint::values).toList(), plan::at)
          .ifPresent(polished -> attempt(polished, bundleMethod, search));
    }
    return true;
  }

  /**
   * Returns a signal that counts each look at it as a node. HiGHS tells its work only at the end,
   * but it looks at the signal about once a node, and as often in every run.
   */
  private StopSignal stopAfter(long work, ExtensiveLp program) {
    AtomicLong nodesLeft = new AtomicLong(work / NativeWork.ofLp(program.lp, PIVOTS_A_NODE));
    return () -> oracle.stop().isRaised() || nodesLeft.decrementAndGet() < 0;
  }
}
