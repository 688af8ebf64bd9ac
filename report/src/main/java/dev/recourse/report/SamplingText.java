package dev.recourse.report;

import static dev.recourse.report.DisplayText.count;
import static dev.recourse.report.DisplayText.line;
import static dev.recourse.report.DisplayText.number;
import static dev.recourse.report.DisplayText.rough;

import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.MeanEstimate;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.ValueOfInformation;
import java.util.Locale;
import java.util.Optional;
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
        number(replication.objective()),
        number(replication.bound()),
        count(replication.nodes(), "node"),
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

  /** Returns the clause that gives an estimate's standard error, or nothing if it has none. */
  static String error(OptionalDouble error) {
    return error.orElse(0) > 0 ? ", standard error " + rough(error.getAsDouble()) : "";
  }

  static String of(SaaEstimate estimate, OptionalDouble objective) {
    if (estimate.gapLimit().isEmpty()) {
      return samples(estimate);
    }
    String limit =
        "with 95%% confidence the plan is within %s (%s) of the optimum"
            .formatted(
                rough(estimate.gapLimit().getAsDouble()),
                DisplayText.percent(estimate.gapLimitAsShareOf(objective)));
    return line("Gap limit", limit) + (estimate.replications().isEmpty() ? "" : samples(estimate));
  }

  private static String samples(SaaEstimate estimate) {
    SamplingSettings sampling = estimate.sampling();
    int solved = estimate.replications().size();
    String share = solved < sampling.replications() ? solved + " of " : "";
    String scheme = sampling.latinHypercube() ? "Latin hypercube" : "Monte Carlo";
    String size =
        count(sampling.replications(), "replication")
            + " of "
            + count(sampling.samples(), "scenario");
    return line("Samples", share + size + ", " + scheme + ", seed " + sampling.seed());
  }

  static String of(CostDistribution costs) {
    String which = costs.exact() ? "all " : "a sample of ";
    String text = line("Evaluated on", which + count(costs.scenarios(), "scenario"));
    if (costs.infeasibleShare() > 0) {
      String share = DisplayText.percent(OptionalDouble.of(costs.infeasibleShare()));
      String rest = costs.spread().isPresent() ? "; the figures below are for the rest" : "";
      text += line("Infeasible", "in " + share + " of them" + rest);
    }
    return text + costs.spread().map(SamplingText::of).orElse("");
  }

  private static String of(CostDistribution.Spread spread) {
    StringJoiner quantiles = new StringJoiner(", ");
    spread
        .quantiles()
        .forEach((level, value) -> quantiles.add(Math.round(100 * level) + "% " + rough(value)));
    String cvar = number(BoundsSnapshot.ifFinite(spread.cvar()));
    return line("Mean", of(spread.mean()) + "; standard deviation " + rough(spread.deviation()))
        + line("Quantiles", quantiles.toString())
        + line("CVaR", cvar + " at level " + number(spread.cvarLevel()));
  }

  static String of(ValueOfInformation information) {
    Optional<String> waitAndSee = information.waitAndSee().map(SamplingText::of);
    return line("Mean plan", meanValuePlan(information))
        + line("VSS", information.vss().map(SamplingText::of).orElse("-"))
        + line("Wait and see", waitAndSee.orElse("not finite, or not found in time"))
        + line("EVPI", information.evpi().map(SamplingText::of).orElse("-"));
  }

  private static String meanValuePlan(ValueOfInformation information) {
    if (information.meanValue().isEmpty()) {
      return "not found in time";
    }
    ValueOfInformation.MeanValue solved = information.meanValue().get();
    if (solved.objective().isEmpty()) {
      return "none: its problem ended as " + DisplayText.word(solved.ending());
    }
    String promise = "promises " + number(solved.objective());
    if (solved.infeasibleShare().orElse(0) > 0) {
      String share = DisplayText.percent(solved.infeasibleShare());
      return promise + ", and is infeasible in " + share + " of the scenarios";
    }
    return promise
        + information.meanValuePlanObjective().map(cost -> ", and comes to " + of(cost)).orElse("");
  }

  private static String of(MeanEstimate mean) {
    return number(BoundsSnapshot.ifFinite(mean.value()))
        + error(BoundsSnapshot.ifFinite(mean.error()));
  }
}
