package dev.recourse.stochastic.model;

import java.util.Arrays;

/** The recourse of a {@link CvarReformulation}, from an oracle of the model that it rewrites. */
final class CvarOracle implements RecourseOracle {
  private final RecourseOracle plain;
  private final Risk risk;
  private final int thresholdColumn;
  private double threshold;

  private CvarOracle(RecourseOracle plain, Risk risk, int thresholdColumn) {
    this.plain = plain;
    this.risk = risk;
    this.thresholdColumn = thresholdColumn;
  }

  static OracleFactory factory(OracleFactory plain, TwoStageModel model, Risk risk) {
    int column = model.core().firstVariables();
    return OracleFactory.of(
        plain.isWritten(), rewritten -> new CvarOracle(plain.make(model), risk, column));
  }

  @Override
  public void setAnyCandidate() {
    threshold = Double.POSITIVE_INFINITY;
    plain.setAnyCandidate();
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    threshold = candidate[thresholdColumn];
    plain.setCandidate(Arrays.copyOf(candidate, thresholdColumn), strengthen);
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    double cost = plain.cost(scenario, (1 - risk.weight()) * weight, slope);
    if (cost <= threshold) {
      return (1 - risk.weight()) * cost;
    }
    plain.cost(scenario, risk.tailWeight() * weight, slope);
    slope[thresholdColumn] -= risk.tailWeight() * weight;
    return (1 - risk.weight()) * cost + risk.tailWeight() * (cost - threshold);
  }

  @Override
  public void completeSlope(double[] slope) {
    plain.completeSlope(slope);
  }
}
