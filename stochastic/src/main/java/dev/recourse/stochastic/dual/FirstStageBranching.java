package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses how to branch on a {@link ConvexCombination}. A fractional first-stage integer comes
 * first. Otherwise it takes the {@link TenderVariables tender} in which the points that each
 * scenario combines differ most, weighted by the multipliers.
 *
 * <p>Halving a continuous range need never end. So a path has a budget of such splits, after which
 * they alternate with branches on a scenario's fractional integer, of which there are finitely
 * many.
 */
final class FirstStageBranching {
  private static final int SPLITS_PER_TENDER = 2;

  /** A tender is not split if the recourses lie closer than this in it. */
  private static final double NARROWEST = 1e-6;

  private final MasterProblem master;
  private final List<SparseVector> tenders;
  private final NodeRestrictions node;
  private final ConvexCombination combination;
  private final double[][] multipliers;
  private final double[] mean;

  FirstStageBranching(
      MasterProblem master,
      List<SparseVector> tenders,
      NodeRestrictions node,
      BundleMethod bundleMethod) {
    this.master = master;
    this.tenders = tenders;
    this.node = node;
    combination = bundleMethod.combination();
    multipliers = bundleMethod.centre();
    mean = combination.mean();
  }

  /** Returns the children's decisions, or none if every integer in the combination is whole. */
  List<BranchingDecision> choose() {
    Optional<Integer> fractional =
        master.integers.stream()
            .filter(variable -> !Tolerances.isIntegral(mean[variable]) && isInside(variable))
            .boxed()
            .max(Comparator.comparingDouble(variable -> fraction(mean[variable])));
    if (fractional.isPresent()) {
      return onInteger(fractional.get());
    }
    double[] byTender = new double[tenders.size()];
    Map<Integer, Double> byScenario = new LinkedHashMap<>();
    for (int scenario = 0; scenario < combination.scenarios(); scenario++) {
      if (combination.fractionalRecourse(scenario).size() > 0) {
        byScenario.put(scenario, addSpreads(scenario, byTender));
      }
    }
    return IntStream.range(0, byTender.length)
        .filter(index -> byTender[index] > 0 && maySplit(tenders.get(index)))
        .boxed()
        .max(Comparator.comparingDouble(index -> byTender[index]))
        .map(index -> onTender(tenders.get(index)))
        .or(
            () ->
                byScenario.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(most -> onRecourse(most.getKey())))
        .orElse(List.of());
  }

  /**
   * Adds how far a scenario's recourses lie from each other in each tender, priced by its
   * multipliers, and returns the sum.
   */
  private double addSpreads(int scenario, double[] spreads) {
    List<ConvexCombination.Part> recourses = combination.byRecourse(scenario);
    double sum = 0;
    for (int index = 0; index < spreads.length; index++) {
      SparseVector tender = tenders.get(index);
      ToDoubleFunction<ConvexCombination.Part> at = part -> tender.dot(part.point().values());
      double middle =
          recourses.stream().mapToDouble(part -> part.weight() * at.applyAsDouble(part)).sum();
      double distance =
          recourses.stream()
              .mapToDouble(part -> part.weight() * Math.abs(at.applyAsDouble(part) - middle))
              .sum();
      if (distance > Tolerances.around(middle, NARROWEST)) {
        double spread = distance * Math.abs(tender.dot(multipliers[scenario])) / tender.dot(tender);
        spreads[index] += spread;
        sum += spread;
      }
    }
    return sum;
  }

  private boolean maySplit(SparseVector tender) {
    return isInteger(tender)
        ? isInside(tender.index(0))
        : node.tenderLead < (long) SPLITS_PER_TENDER * tenders.size();
  }

  private boolean isInteger(SparseVector tender) {
    return tender.size() == 1 && master.integers.get(tender.index(0));
  }

  private boolean isInside(int variable) {
    return mean[variable] > node.lower(variable) && mean[variable] < node.upper(variable);
  }

  private List<BranchingDecision> onInteger(int variable) {
    double last = Math.floor(mean[variable]);
    return List.of(
        new BranchingDecision.Bounds(variable, Double.NEGATIVE_INFINITY, last),
        new BranchingDecision.Bounds(variable, last + 1, Double.POSITIVE_INFINITY));
  }

  private List<BranchingDecision> onTender(SparseVector tender) {
    return isInteger(tender)
        ? onInteger(tender.index(0))
        : List.of(
            new BranchingDecision.Row(Cut.atMost("tender", tender, tender.dot(mean))),
            new BranchingDecision.Row(Cut.atLeast("tender", tender, tender.dot(mean))));
  }

  private List<BranchingDecision> onRecourse(int scenario) {
    SparseVector fractional = combination.fractionalRecourse(scenario);
    int entry =
        IntStream.range(0, fractional.size())
            .boxed()
            .max(Comparator.comparingDouble(index -> fraction(fractional.value(index))))
            .orElseThrow();
    int last = Math.toIntExact((long) Math.floor(fractional.value(entry)));
    return NodeRestrictions.onRecourse(scenario, fractional.index(entry), last);
  }

  private static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }
}
