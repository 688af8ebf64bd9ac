package dev.recourse.cli.report;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.MeanEstimate;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.ValueOfInformation;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** The lines on samples, distributions and the value of information, for people to read. */
public final class SamplingText {
  private SamplingText() {}

  public static String of(Replication replication) {
    return String.format(
        Locale.ROOT,
        "Replication %d: %s, plan %s, bound %s, %s, %.1f s",
        replication.number(),
        Text.word(replication.ending()),
        Text.number(replication.objective()),
        Text.number(replication.bound()),
        Text.count(replication.nodes(), "node"),
        replication.seconds());
  }

  public static String of(StudyListener.Phase phase) {
    return switch (phase) {
      case REPLICATIONS -> "Solving the samples";
      case SCREENING -> "Screening the plans";
      case EVALUATION -> "Evaluating the plan";
      case MEAN_VALUE_PLAN -> "Solving the mean-value problem";
      case FORESIGHT -> "Solving each scenario by itself";
    };
  }

  /** Returns what follows an estimate. */
  static String error(OptionalDouble error) {
    return error.orElse(0) > 0 ? ", standard error " + Text.rough(error.getAsDouble()) : "";
  }

  static String of(SaaEstimate estimate, OptionalDouble objective) {
    SamplingSettings sampling = estimate.sampling();
    StringBuilder text = new StringBuilder();
    estimate
        .gapLimit()
        .ifPresent(
            limit ->
                text.append(
                    Text.line(
                        "Gap limit",
                        "with 95% confidence the plan is within "
                            + Text.rough(limit)
                            + " ("
                            + Text.percent(estimate.gapLimitAsShareOf(objective))
                            + ")"
                            + " of the optimum")));
    int answered = estimate.replications().size();
    if (answered == 0 && estimate.gapLimit().isPresent()) {
      return text.toString();
    }
    return text
        + Text.line(
            "Samples",
            (answered < sampling.replications() ? answered + " of " : "")
                + Text.count(sampling.replications(), "replication")
                + " of "
                + Text.count(sampling.samples(), "scenario")
                + (sampling.latinHypercube() ? ", Latin hypercube" : ", Monte Carlo")
                + ", seed "
                + sampling.seed());
  }

  static String of(CostDistribution costDistribution) {
    StringBuilder text =
        new StringBuilder(
            Text.line(
                "Evaluated on",
                (costDistribution.exact() ? "all " : "a sample of ")
                    + Text.count(costDistribution.scenarios(), "scenario")));
    if (costDistribution.infeasibleShare() > 0) {
      text.append(
          Text.line(
              "Infeasible",
              "in "
                  + Text.percent(OptionalDouble.of(costDistribution.infeasibleShare()))
                  + " of them"
                  + (costDistribution.spread().isPresent()
                      ? "; the figures below are for the rest"
                      : "")));
    }
    costDistribution
        .spread()
        .ifPresent(
            spread -> {
              StringJoiner quantiles = new StringJoiner(", ");
              spread
                  .quantiles()
                  .forEach(
                      (level, value) ->
                          quantiles.add(Math.round(100 * level) + "% " + Text.rough(value)));
              text.append(
                  Text.line(
                      "Mean",
                      of(spread.mean())
                          + "; standard deviation "
                          + Text.rough(spread.deviation())));
              text.append(Text.line("Quantiles", quantiles.toString()));
              text.append(
                  Text.line(
                      "CVaR",
                      Text.number(BoundsSnapshot.ifFinite(spread.cvar()))
                          + " at level "
                          + Text.number(spread.cvarLevel())));
            });
    return text.toString();
  }

  static String of(ValueOfInformation information) {
    String meanPlan =
        information
            .meanValue()
            .map(
                solved -> {
                  if (solved.objective().isEmpty()) {
                    return "none: its problem ended as " + Text.word(solved.ending());
                  }
                  String promise = "promises " + Text.number(solved.objective());
                  return solved.infeasibleShare().orElse(0) > 0
                      ? promise
                          + ", and is infeasible in "
                          + Text.percent(solved.infeasibleShare())
                          + " of the scenarios"
                      : promise
                          + information
                              .meanValuePlanObjective()
                              .map(worth -> ", and comes to " + of(worth))
                              .orElse("");
                })
            .orElse("not found in time");
    return Text.line("Mean plan", meanPlan)
        + Text.line("VSS", information.vss().map(SamplingText::of).orElse("-"))
        + Text.line(
            "Wait and see",
            information
                .waitAndSee()
                .map(SamplingText::of)
                .orElse("not finite, or not found in time"))
        + Text.line("EVPI", information.evpi().map(SamplingText::of).orElse("-"));
  }

  private static String of(MeanEstimate mean) {
    return Text.number(BoundsSnapshot.ifFinite(mean.value()))
        + error(BoundsSnapshot.ifFinite(mean.error()));
  }
}
