package dev.recourse.stochastic.model;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/**
 * A random entry whose value is {@code offset + factor × draw}, with the draw independent of all
 * others unless it is tied.
 *
 * @param entry an index into the distribution's random entries
 * @param first the law's first parameter
 * @param second the law's second parameter
 * @param tied whether it takes the draw of the entry before it
 */
public record ContinuousEntry(
    int entry, Law law, double first, double second, double offset, double factor, boolean tied) {

  /** Makes an entry with a draw of its own. */
  public ContinuousEntry(
      int entry, Law law, double first, double second, double offset, double factor) {
    this(entry, law, first, second, offset, factor, false);
  }

  /** A family of continuous distributions, by its name in SMPS. */
  public enum Law {
    NORMAL("a mean, and a variance of at least zero"),
    UNIFORM("a lower end, and an upper end that is not below it"),
    GAMMA("a scale and a shape, both above zero"),
    BETA("two shapes, both above zero"),
    LOGNORM("the mean of the logarithm, and its variance of at least zero");

    private final String parameters;

    Law(String parameters) {
      this.parameters = parameters;
    }

    /** Returns what its two parameters are. */
    public String parameters() {
      return parameters;
    }

    /** Returns whether the two numbers are parameters of this law. */
    public boolean accepts(double first, double second) {
      return switch (this) {
        case NORMAL, LOGNORM -> second >= 0;
        case UNIFORM -> first <= second;
        case GAMMA, BETA -> first > 0 && second > 0;
      };
    }
  }

  /** Returns the same distribution for another entry. */
  public ContinuousEntry movedTo(int newEntry) {
    return new ContinuousEntry(newEntry, law, first, second, offset, factor, tied);
  }

  ContinuousEntry transformed(double times, double plus) {
    return new ContinuousEntry(
        entry, law, first, second, offset * times + plus, factor * times, tied);
  }

  double valueAt(double draw) {
    return offset + factor * draw;
  }

  public double mean() {
    return valueAt(distribution().map(ContinuousDistribution::getMean).orElseGet(this::onlyDraw));
  }

  /** Returns the inverse of the draw's distribution function. */
  DoubleUnaryOperator quantiles() {
    return distribution()
        .<DoubleUnaryOperator>map(spread -> spread::inverseCumulativeProbability)
        .orElse(level -> onlyDraw());
  }

  /** Returns the draw's distribution, unless it has no spread. */
  private Optional<ContinuousDistribution> distribution() {
    if (law == Law.UNIFORM ? first == second : second == 0) {
      return Optional.empty();
    }
    return Optional.of(
        switch (law) {
          case NORMAL -> NormalDistribution.of(first, Math.sqrt(second));
          case UNIFORM -> UniformContinuousDistribution.of(first, second);
          case GAMMA -> GammaDistribution.of(second, first);
          case BETA -> BetaDistribution.of(first, second);
          case LOGNORM -> LogNormalDistribution.of(first, Math.sqrt(second));
        });
  }

  private double onlyDraw() {
    return law == Law.LOGNORM ? Math.exp(first) : first;
  }
}
