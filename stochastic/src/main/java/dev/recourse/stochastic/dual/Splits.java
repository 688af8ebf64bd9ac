package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Decision;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses how to branch on a mixture: on a fractional first-stage integer, or else on the
 * first-stage variable in which the scenarios that mix integer recourses are spread most dearly.
 *
 * <p>Halving a continuous range need never end. So a path has a budget of such splits, after which
 * they alternate with branches on a scenario's fractional integer, of which there are finitely
 * many.
 */
final class Splits {
  private static final int CONTINUOUS_SPLITS_A_VARIABLE = 2;

  /** A continuous variable is not split this close to a bound. */
  private static final double NARROWEST = 1e-5;

  private final MasterProblem master;
  private final Branch branch;
  private final Mixture mixture;
  private final double[][] multipliers;
  private final double[] mean;

  Splits(MasterProblem master, Branch branch, Ascent ascent) {
    this.master = master;
    this.branch = branch;
    mixture = ascent.mixture();
    multipliers = ascent.centre();
    mean = mixture.mean();
  }

  /** Returns the children's decisions, or none if every integer in the mixture is whole. */
  List<Decision> choose() {
    Optional<Integer> fractional =
        master.integers.stream()
            .filter(variable -> !Tolerances.isIntegral(mean[variable]) && isInside(variable))
            .boxed()
            .max(Comparator.comparingDouble(variable -> fraction(mean[variable])));
    if (fractional.isPresent()) {
      return onFirstStage(fractional.get());
    }
    List<Integer> mixed =
        IntStream.range(0, mixture.scenarios())
            .filter(scenario -> mixture.fractionalRecourse(scenario).size() > 0)
            .boxed()
            .toList();
    boolean continuous =
        branch.continuousLead()
            < (long) CONTINUOUS_SPLITS_A_VARIABLE * (mean.length - master.integers.cardinality());
    double[] spread = new double[mean.length];
    Arrays.setAll(
        spread,
        variable -> mixed.stream().mapToDouble(scenario -> spread(scenario, variable)).sum());
    return IntStream.range(0, mean.length)
        .filter(
            variable ->
                spread[variable] > 0
                    && (continuous || master.integers.get(variable))
                    && isInside(variable))
        .boxed()
        .max(Comparator.comparingDouble(variable -> spread[variable]))
        .map(this::onFirstStage)
        .or(() -> mixed.stream().max(Comparator.comparingDouble(this::stake)).map(this::onRecourse))
        .orElse(List.of());
  }

  /** Returns how far a scenario's points lie from the mean in a variable, at its multiplier. */
  private double spread(int scenario, int variable) {
    double distance = 0;
    for (Mixture.Part part : mixture.parts(scenario)) {
      distance +=
          part.weight()
              * Math.abs(
                  part.vertex().values().at(variable)
                      - (part.vertex().isRay() ? 0 : mean[variable]));
    }
    return distance > Tolerances.around(mean[variable], NARROWEST)
        ? distance * Math.abs(multipliers[scenario][variable])
        : 0;
  }

  private double stake(int scenario) {
    return IntStream.range(0, mean.length)
        .mapToDouble(variable -> spread(scenario, variable))
        .sum();
  }

  private boolean isInside(int variable) {
    double margin =
        master.integers.get(variable) ? 0 : Tolerances.around(mean[variable], NARROWEST);
    return mean[variable] > branch.lower(variable) + margin
        && mean[variable] < branch.upper(variable) - margin;
  }

  private List<Decision> onFirstStage(int variable) {
    boolean integer = master.integers.get(variable);
    double last = integer ? Math.floor(mean[variable]) : mean[variable];
    return List.of(
        new Decision.Bounds(variable, Double.NEGATIVE_INFINITY, last),
        new Decision.Bounds(variable, integer ? last + 1 : last, Double.POSITIVE_INFINITY));
  }

  private List<Decision> onRecourse(int scenario) {
    SparseVector fractional = mixture.fractionalRecourse(scenario);
    int entry =
        IntStream.range(0, fractional.size())
            .boxed()
            .max(Comparator.comparingDouble(index -> fraction(fractional.value(index))))
            .orElseThrow();
    return Branch.onRecourse(
        scenario,
        fractional.index(entry),
        Math.toIntExact((long) Math.floor(fractional.value(entry))));
  }

  private static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
