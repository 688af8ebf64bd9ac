package dev.recourse.cli;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.study.CostDistribution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a mean-CVaR objective. */
final class RiskOptions {
  @Option(
      names = "--cvar-level",
      paramLabel = "A",
      converter = Converters.Level.class,
      description = "CVaR is the mean of the worst 1 - A of the outcomes (default: 0.95).")
  private @Nullable Double level;

  @Option(
      names = "--cvar-weight",
      paramLabel = "W",
      converter = Converters.Weight.class,
      description = "The objective is (1 - W) times the mean plus W times CVaR (default: 0).")
  private @Nullable Double weight;

  Risk risk() {
    return level == null && weight == null
        ? Risk.NEUTRAL
        : new Risk(
            Objects.requireNonNullElse(level, CostDistribution.USUAL_LEVEL),
            Objects.requireNonNullElse(weight, 0.0));
  }

  /** Returns whether a level is named that has no say in the objective. */
  boolean lacksWeight() {
    return level != null && weight == null;
  }
}
