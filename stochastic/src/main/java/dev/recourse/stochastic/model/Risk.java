package dev.recourse.stochastic.model;

/**
 * The objective (1 − weight)·mean + weight·CVaR, where CVaR is the mean of the worst 1 − level of
 * the costs. It equals the mean of {@link #score}, minimised over the threshold (Rockafellar and
 * Uryasev, 2000).
 */
public record Risk(double level, double weight) {
  /** The mean alone. */
  public static final Risk NEUTRAL = new Risk(0, 0);

  /** The highest level. Beyond it the tail's costs are multiplied by too much for the LPs. */
  public static final double HIGHEST_LEVEL = 0.9999;

  public Risk {
    if (!(level >= 0 && level <= HIGHEST_LEVEL && weight >= 0 && weight <= 1)) {
      throw new IllegalArgumentException(
          "CVaR takes a level from 0 to %s and a weight from 0 to 1, not %s and %s"
              .formatted(HIGHEST_LEVEL, level, weight));
    }
  }

  public boolean isNeutral() {
    return weight == 0 || level == 0;
  }

  /** Returns what each unit of cost above the threshold adds. */
  public double tailWeight() {
    return weight / (1 - level);
  }

  /** Returns one scenario's part in the objective. */
  public double score(double cost, double threshold) {
    if (isNeutral()) {
      return cost;
    }
    double excess = cost > threshold ? cost - threshold : 0;
    return (weight == 1 ? 0 : (1 - weight) * cost) + weight * threshold + tailWeight() * excess;
  }
}
