package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;

/** Converts between a scaled model and an oracle that works in the user's units. */
final class ScaledOracle implements RecourseOracle {
  private final RecourseOracle own;
  private final Units units;

  /** Where that oracle adds to the slope, in the user's units, until it is converted. */
  private final double[] added;

  private ScaledOracle(RecourseOracle own, Units units) {
    this.own = own;
    this.units = units;
    added = new double[units.firstVariables()];
  }

  /** Gives the wrapped factory each model, or sample of it, in the user's units again. */
  record ScaledFactory(OracleFactory own, Units units) implements OracleFactory {
    @Override
    public RecourseOracle make(TwoStageModel model) {
      return new ScaledOracle(own.make(ScaledModel.restate(model, units.inverse())), units);
    }

    @Override
    public boolean takesMeans() {
      return own.takesMeans();
    }

    @Override
    public boolean isWritten() {
      return own.isWritten();
    }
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
