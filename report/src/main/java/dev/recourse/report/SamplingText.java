package dev.recourse.report;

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
        DisplayText.word(replication.ending()),
        DisplayText.number(replication.objective()),
        DisplayText.number(replication.bound()),
        DisplayText.count(replication.nodes(), "node"),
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
    return error.orElse(0) > 0 ? ", standard error " + DisplayText.rough(error.getAsDouble()) : "";
  }

  static String of(SaaEstimate estimate, OptionalDouble objective) {
    SamplingSettings sampling = estimate.sampling();
    StringBuilder text = new StringBuilder();
    estimate
        .gapLimit()
        .ifPresent(
            limit ->
                text.append(
                    DisplayText.line(
                        "Gap limit",
                        "with 95% confidence the plan is within "
                            + DisplayText.rough(limit)
                            + " ("
                            + DisplayText.percent(estimate.gapLimitAsShareOf(objective))
                            + ")"
                            + " of the optimum")));
    int answered = estimate.replications().size();
    if (answered == 0 && estimate.gapLimit().isPresent()) {
      return text.toString();
    }
    return text
        + DisplayText.line(
            "Samples",
            (answered < sampling.replications() ? answered + " of " : "")
                + DisplayText.count(sampling.replications(), "replication")
                + " of "
                + DisplayText.count(sampling.samples(), "scenario")
                + (sampling.latinHypercube() ? ", Latin hypercube" : ", Monte Carlo")
                + ", seed "
                + sampling.seed());
  }

  static String of(CostDistribution costDistribution) {
    StringBuilder text =
        new StringBuilder(
            DisplayText.line(
                "Evaluated on",
                (costDistribution.exact() ? "all " : "a sample of ")
                    + DisplayText.count(costDistribution.scenarios(), "scenario")));
    if (costDistribution.infeasibleShare() > 0) {
      text.append(
          DisplayText.line(
              "Infeasible",
              "in "
                  + DisplayText.percent(OptionalDouble.of(costDistribution.infeasibleShare()))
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
                          quantiles.add(Math.round(100 * level) + "% " + DisplayText.rough(value)));
              text.append(
                  DisplayText.line(
                      "Mean",
                      of(spread.mean())
                          + "; standard deviation "
                          + DisplayText.rough(spread.deviation())));
              text.append(DisplayText.line("Quantiles", quantiles.toString()));
              text.append(
                  DisplayText.line(
                      "CVaR",
                      DisplayText.number(BoundsSnapshot.ifFinite(spread.cvar()))
                          + " at level "
                          + DisplayText.number(spread.cvarLevel())));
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
                    return "none: its problem ended as " + DisplayText.word(solved.ending());
                  }
                  String promise = "promises " + DisplayText.number(solved.objective());
                  return solved.infeasibleShare().orElse(0) > 0
                      ? promise
                          + ", and is infeasible in "
                          + DisplayText.percent(solved.infeasibleShare())
                          + " of the scenarios"
                      : promise
                          + information
                              .meanValuePlanObjective()
                              .map(worth -> ", and comes to " + of(worth))
                              .orElse("");
                })
            .orElse("not found in time");
    return DisplayText.line("Mean plan", meanPlan)
        + DisplayText.line("VSS", information.vss().map(SamplingText::of).orElse("-"))
        + DisplayText.line(
            "Wait and see",
            information
                .waitAndSee()
                .map(SamplingText::of)
                .orElse("not finite, or not found in time"))
        + DisplayText.line("EVPI", information.evpi().map(SamplingText::of).orElse("-"));
  }

  private static String of(MeanEstimate mean) {
    return DisplayText.number(BoundsSnapshot.ifFinite(mean.value()))
        + error(BoundsSnapshot.ifFinite(mean.error()));
  }
}
