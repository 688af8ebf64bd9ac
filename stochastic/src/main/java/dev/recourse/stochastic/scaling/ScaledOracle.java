package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A family's or a user's own recourse, which works in the user's units, seen from scaled ones. */
final class ScaledOracle implements RecourseOracle {
  private final RecourseOracle own;
  private final Units units;

  /** The slope in the user's units that the other oracle has added to since it was last moved. */
  private final double[] added;

  private ScaledOracle(RecourseOracle own, Units units) {
    this.own = own;
    this.units = units;
    added = new double[units.firstVariables()];
  }

  /**
   * Wraps a factory. {@code unscale} returns a scaled model, or a sample of it, to the user's
   * units.
   */
  static OracleFactory factory(
      OracleFactory own, Units units, UnaryOperator<TwoStageModel> unscale) {
    return new OracleFactory() {
      @Override
      public RecourseOracle make(TwoStageModel model) {
        return new ScaledOracle(own.make(unscale.apply(model)), units);
      }

      @Override
      public boolean takesMeans() {
        return own.takesMeans();
      }

      @Override
      public boolean isWritten() {
        return own.isWritten();
      }
    };
  }

  @Override
  public void setAnyCandidate() {
    own.setAnyCandidate();
  }

  @Override
  public void setCandidate(double[] candidate, boolean strengthen) {
    double[] values = new double[candidate.length];
    Arrays.setAll(values, column -> candidate[column] * units.column(column));
    own.setCandidate(values, strengthen);
  }

  @Override
  public double cost(int scenario, double weight, double[] slope) {
    double cost = own.cost(scenario, weight, added);
    moveAdded(slope);
    return cost / units.objective();
  }

  @Override
  public void completeSlope(double[] slope) {
    own.completeSlope(added);
    moveAdded(slope);
  }

  private void moveAdded(double[] slope) {
    for (int column = 0; column < added.length; column++) {
      slope[column] += added[column] * units.column(column) / units.objective();
      added[column] = 0;
    }
  }
}
