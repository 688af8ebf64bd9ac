package dev.recourse.cli.report;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Trip;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A result for people to read. */
public final class Summary {
  private static final int SHOWN_VARIABLES = 40;

  private Summary() {}

  public static String of(StudyResult answer, Timing timing) {
    SolveResult result = answer.result();
    BoundsSnapshot snapshot = result.snapshot();
    StringBuilder text = new StringBuilder(System.lineSeparator());
    text.append(Text.line("Status", status(answer)));
    answer.whyInfeasible().ifPresent(reason -> text.append(Text.line("Reason", reason)));
    result
        .witness()
        .ifPresent(
            scenario -> text.append(Text.line("Scenario", witness(scenario, result.status()))));
    if (snapshot.objective().isPresent()) {
      text.append(
          Text.line(
              "Objective",
              Text.number(snapshot.objective())
                  + " ("
                  + Text.word(result.sense())
                  + risk(answer.risk())
                  + ")"
                  + SamplingText.error(answer.objectiveError())));
    }
    if (snapshot.bound().isPresent()) {
      String gap = snapshot.gap().isPresent() ? " (gap " + Text.percent(snapshot.gap()) + ")" : "";
      String error =
          answer.estimate().map(estimate -> SamplingText.error(estimate.boundError())).orElse("");
      text.append(Text.line("Bound", Text.number(snapshot.bound()) + gap + error));
    }
    answer
        .estimate()
        .ifPresent(estimate -> text.append(SamplingText.of(estimate, snapshot.objective())));
    answer
        .costDistribution()
        .ifPresent(costDistribution -> text.append(SamplingText.of(costDistribution)));
    answer.information().ifPresent(information -> text.append(SamplingText.of(information)));
    text.append(Text.line("Method", result.method()));
    text.append(
        Text.line(
            "Time",
            String.format(
                Locale.ROOT,
                "%.2f s, of which %.2f s start-up",
                timing.seconds(),
                timing.startupSeconds())));
    text.append(
        Text.line(
            "Work",
            String.join(
                ", ",
                Text.count(snapshot.nodes(), "node"),
                Text.count(result.statistics().iterations(), "iteration"),
                Text.count(snapshot.candidates(), "candidate"),
                Text.count(snapshot.effort().solves(), "scenario solve"))));
    text.append(counts("Cuts", result.statistics().cuts()));
    text.append(counts("Tasks", result.statistics().tasksByWorker()));
    if (!answer.route().isEmpty() || answer.trips().isPresent()) {
      text.append(
          answer
              .trips()
              .map(Summary::trips)
              .orElseGet(() -> Text.line("Route", String.join(" > ", answer.route()))));
      answer
          .routeFigures()
          .forEach(
              (name, value) ->
                  text.append(
                      Text.line(
                          Character.toUpperCase(name.charAt(0))
                              + name.substring(1)
                                  .replaceAll("[A-Z]", " $0")
                                  .toLowerCase(Locale.ROOT),
                          Text.number(value))));
    } else if (snapshot.objective().isPresent() || answer.costDistribution().isPresent()) {
      text.append(plan(result.firstStage()));
    }
    return text.toString();
  }

  private static String trips(List<Trip> trips) {
    StringBuilder text = new StringBuilder();
    for (int vehicle = 0; vehicle < trips.size(); vehicle++) {
      Trip trip = trips.get(vehicle);
      StringBuilder walk = new StringBuilder(trip.walk().get(0));
      for (int step = 1; step < trip.walk().size(); step++) {
        walk.append(trip.serving().contains(step) ? " => " : " -> ").append(trip.walk().get(step));
      }
      text.append(
          Text.line(
              "Vehicle " + (vehicle + 1),
              "load "
                  + Text.number(trip.load())
                  + ", cost "
                  + Text.number(trip.cost())
                  + ": "
                  + walk));
    }
    return trips.isEmpty()
        ? Text.line("Vehicles", "none is needed")
        : text + Text.line("", "(=> serves a street, and -> only drives along it)");
  }

  private static String risk(Risk risk) {
    return risk.isNeutral()
        ? ""
        : ", with weight %s on CVaR at level %s"
            .formatted(Text.number(risk.weight()), Text.number(risk.level()));
  }

  private static String status(StudyResult answer) {
    SolveResult result = answer.result();
    boolean given = result.method().equals(Study.EVALUATION);
    boolean fails =
        answer
            .costDistribution()
            .filter(costDistribution -> costDistribution.infeasibleShare() > 0)
            .isPresent();
    String stopped =
        switch (result.stopReason()) {
          case CONVERGED -> "";
          case TIME_LIMIT -> ", stopped at the time limit";
          case NODE_LIMIT -> ", stopped at the node limit";
          case INTERRUPTED -> ", interrupted";
          case NUMERICAL_LIMIT -> ", stopped by rounding errors; try rescaling the model";
          case UNBOUNDED_RELAXATION ->
              answer.estimate().isPresent()
                  ? ", since a sample is unbounded"
                  : ", stopped at an unbounded relaxation";
        };
    String meaning =
        switch (result.status()) {
          case OPTIMAL -> "";
          case ESTIMATED -> " (from samples)";
          case FEASIBLE -> given ? " (in every scenario)" : " (not proven optimal)";
          case UNKNOWN ->
              fails
                  ? " (the best plan fails in scenarios that its sample lacked; raise --samples)"
                  : given ? "" : " (no plan yet)";
          case INFEASIBLE ->
              given
                  ? " (the plan fails in some scenarios)"
                  : " (no plan is feasible in every scenario)";
          case UNBOUNDED -> " (the objective can be made as good as one likes)";
        };
    return Text.word(result.status()) + meaning + stopped;
  }

  private static String witness(SolveResult.Witness scenario, SolveStatus status) {
    return "number "
        + scenario.number()
        + (scenario.name().isEmpty() ? "" : " (" + scenario.name() + ")")
        + (status == SolveStatus.INFEASIBLE
            ? " has no feasible recourse for any plan"
            : " has a recourse whose value is unlimited");
  }

  private static String counts(String label, Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((name, count) -> text.add(name + " " + Text.whole(count)));
    return counts.isEmpty() ? "" : Text.line(label, text.toString());
  }

  private static String plan(Map<String, Double> firstStage) {
    List<String> lines = new ArrayList<>();
    firstStage.entrySet().stream()
        .limit(SHOWN_VARIABLES)
        .forEach(
            variable -> lines.add(variable.getKey() + " = " + Text.number(variable.getValue())));
    if (firstStage.size() > SHOWN_VARIABLES) {
      lines.add(
          "and " + Text.whole(firstStage.size() - SHOWN_VARIABLES) + " more, which --json lists");
    } else if (firstStage.isEmpty()) {
      lines.add("every first-stage variable is 0");
    }
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(Text.line(text.isEmpty() ? "Plan" : "", line)));
    return text.toString();
  }
}
