package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raises one node's Lagrangian bound by a trust-region bundle method (Linderoth and Wright, 2003).
 * A step solves the {@link CuttingPlaneModel} within the {@link TrustRegion}, and then the
 * scenarios at the multipliers that it gives.
 */
final class BundleMethod implements AutoCloseable {
  /** A dual that has made the box this many times wider may be unbounded, and is checked for it. */
  private static final double SUSPECT_GROWTH = 256;

  /** The disagreement between scenarios that proves a node infeasible. */
  private static final double DISAGREEMENT = 1e-7;

  /** Ends the climb of a node whose infeasibility is too slight to prove. */
  private static final int MOST_WIDEST_STEPS = 100;

  /** What a node leaves for its children to start from. */
  record Start(TrustRegion region, List<CuttingPlaneModel.KnownPoint> points) {}

  private final LagrangianOracle oracle;
  private final NodeRestrictions node;
  private final int scenarios;
  private final boolean[] fixed;
  private final CuttingPlaneModel bundle;
  private final TrustRegion region;
  private final double firstReach;

  private boolean feasibilityKnown;
  private boolean infeasible;
  private int widestSteps;

  /** Whether the last scenarios solved gave a new point or ray. */
  private boolean learnt;

  private ConvexCombination combination;

  /** Sets the method up, at {@code start} or with every scenario paying the first-stage costs. */
  BundleMethod(
      LagrangianOracle oracle,
      NodeRestrictions node,
      double[] costs,
      boolean feasibilityOnly,
      @Nullable Start start) {
    this.oracle = oracle;
    this.node = node;
    scenarios = oracle.model().scenarios();
    bundle = new CuttingPlaneModel(scenarios, costs, feasibilityOnly);
    region = start == null ? new TrustRegion(scenarios, costs) : new TrustRegion(start.region());
    firstReach = region.reach();
    fixed = new boolean[costs.length];
    for (int variable = 0; variable < fixed.length; variable++) {
      fixed[variable] = node.lower(variable) == node.upper(variable);
    }
    combination = new ConvexCombination(scenarios, new double[costs.length]);
    if (start != null) {
      start.points().forEach(this::offer);
    }
  }

  /** Solves the scenarios at the centre. It comes before any step. */
  void begin() {
    solveScenarios(bundle, region.centre(), false).ifPresent(region::setValues);
  }

  /** Returns the best bound so far, less the objective's constant. Infinity means infeasible. */
  double value() {
    return infeasible ? Double.POSITIVE_INFINITY : region.value();
  }

  /** Returns the combination of points behind the last step. */
  ConvexCombination combination() {
    return combination;
  }

  double[][] centre() {
    return region.centre();
  }

  Start start() {
    return new Start(region, bundle.points());
  }

  /** Adds a point or ray that was found elsewhere, if the node allows it. */
  void offer(CuttingPlaneModel.KnownPoint known) {
    if (node.allows(known.scenario(), known.point())) {
      bundle.add(known);
    }
  }

  /**
   * Takes a step, or returns false if the model promises no more than {@code tolerance}.
   *
   * @param mustAgree whether that counts only once the box is so wide that the scenarios agree
   */
  boolean step(double tolerance, boolean mustAgree) {
    if (!feasibilityKnown && region.reach() > SUSPECT_GROWTH * firstReach) {
      checkFeasibility();
      return true;
    }
    Optional<CuttingPlaneModel.Trial> solved =
        bundle.solve(
            region.centre(),
            (scenario, variable) -> fixed[variable] ? 0 : region.radius(scenario, variable),
            oracle.stop());
    if (solved.isEmpty()) {
      return region.widen();
    }
    CuttingPlaneModel.Trial trial = solved.get();
    combination = trial.combination();
    feasibilityKnown |= combination.agrees();
    double before = region.value();
    if (trial.value() - before > tolerance) {
      bundle.dropStale();
      solveScenarios(bundle, trial.multipliers(), false)
          .ifPresent(values -> region.move(trial, values));
      if (learnt || value() > before) {
        return !region.isWidest() || ++widestSteps < MOST_WIDEST_STEPS;
      }
    }
    return mustAgree && !combination.agrees() && region.widen();
  }

  @Override
  public void close() {
    bundle.close();
  }

  /**
   * Solves the same dual with no costs, in a box in which small and large variables weigh alike.
   * Its value is positive only if no first stage lies in the hull of every scenario's points.
   */
  private void checkFeasibility() {
    feasibilityKnown = true;
    double[][] origin = new double[scenarios][fixed.length];
    double[] sizes =
        Arrays.stream(combination.mean()).map(mean -> Tolerances.around(mean, 1)).toArray();
    double largest = Arrays.stream(sizes).max().orElse(1);
    double least = DISAGREEMENT * largest;
    CuttingPlaneModel.Radii box =
        (scenario, variable) -> fixed[variable] ? 0 : largest / sizes[variable];
    try (CuttingPlaneModel costless =
        new CuttingPlaneModel(scenarios, new double[fixed.length], true)) {
      bundle.points().forEach(costless::add);
      for (learnt = true; learnt && !infeasible; ) {
        Optional<CuttingPlaneModel.Trial> trial = costless.solve(origin, box, oracle.stop());
        if (trial.isEmpty() || trial.get().combination().agrees()) {
          return;
        }
        solveScenarios(costless, trial.get().multipliers(), true)
            .ifPresent(values -> infeasible = Arrays.stream(values).sum() > least);
      }
    }
  }

  /**
   * Solves the scenarios, and adds what they find to the bundles. Returns their values, unless one
   * is infeasible.
   */
  private Optional<double[]> solveScenarios(
      CuttingPlaneModel target, double[][] multipliers, boolean costless) {

    List<SparseVector> sparse =
        IntStream.range(0, scenarios)
            .mapToObj(scenario -> region.withoutNoise(scenario, multipliers[scenario]))
            .toList();
    Optional<LagrangianTask.Optimum[]> optima =
        oracle.at(new LagrangianTask(node.rows, sparse), costless);
    if (optima.isEmpty()) {
      infeasible = true;
      return Optional.empty();
    }
    learnt = false;
    double[] values = new double[scenarios];
    for (int scenario = 0; scenario < scenarios; scenario++) {
      LagrangianTask.Optimum optimum = optima.get()[scenario];
      for (ScenarioPoint point : List.of(optimum.point(), optimum.ray().orElse(optimum.point()))) {
        learnt |= target.add(new CuttingPlaneModel.KnownPoint(scenario, point));
        bundle.add(new CuttingPlaneModel.KnownPoint(scenario, point));
      }
      values[scenario] =
          optimum.ray().isPresent()
              ? Double.NEGATIVE_INFINITY
              : target.valueAt(optimum.point(), multipliers[scenario]);
    }
    return Optional.of(values);
  }
}
