package dev.recourse.benchmarks.planning;

import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Scenarios;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws the numbers of one model. Known data and scenarios come from separate streams, so the
 * number of scenarios does not change the system that is planned. {@link Random} and {@link
 * StrictMath} give the same numbers on every platform.
 */
final class SeededData {
  /** A planner's spreadsheet has about this many digits. */
  private static final MathContext DIGITS = new MathContext(4);

  private final Random known;
  private final Random uncertain;
  private final Scenarios table;
  private final int scenarios;

  /** Gives the model a table of equally likely scenarios. */
  SeededData(Model model, int scenarios, long seed) {
    Random seeds = new Random(seed);
    known = new Random(seeds.nextLong());
    uncertain = new Random(seeds.nextLong());
    table = model.equallyLikelyScenarios(scenarios);
    this.scenarios = scenarios;
  }

  static double rounded(double value) {
    return new BigDecimal(value).round(DIGITS).doubleValue();
  }

  /** Returns a number that is known in advance, drawn uniformly. */
  double between(double low, double high) {
    return rounded(low + (high - low) * known.nextDouble());
  }

  /** Returns the distances between places that are scattered over a square with this side. */
  double[][] distances(int places, double side) {
    double[] east = DoubleStream.generate(() -> between(0, side)).limit(places).toArray();
    double[] north = DoubleStream.generate(() -> between(0, side)).limit(places).toArray();
    double[][] distances = new double[places][places];
    for (int from = 0; from < places; from++) {
      for (int to = 0; to < places; to++) {
        distances[from][to] =
            Math.ceil(StrictMath.hypot(east[from] - east[to], north[from] - north[to]));
      }
    }
    return distances;
  }

  /** Returns a log-normal factor with mean 1, whose logarithm has this standard deviation. */
  double noise(double spread) {
    return StrictMath.exp(spread * uncertain.nextGaussian() - spread * spread / 2);
  }

  /** Returns a factor for each scenario. Values that share it are correlated. */
  double[] commonFactor(double spread) {
    return DoubleStream.generate(() -> noise(spread)).limit(scenarios).toArray();
  }

  boolean happens(double probability) {
    return uncertain.nextDouble() < probability;
  }

  /** Returns a random value, by asking once for its value in each scenario. */
  RandomValue random(IntToDoubleFunction inScenario) {
    return table.values(
        IntStream.range(0, scenarios).mapToDouble(inScenario).map(SeededData::rounded).toArray());
  }
}
