package dev.recourse.report;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.output.ResultPart;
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
import java.util.stream.Collectors;

/** A result for people to read. */
final class ResultSummary {
  private static final int SHOWN_VARIABLES = 40;

  private ResultSummary() {}

  static String of(RunReport report) {
    StudyResult answer = report.answer();
    RunTiming timing = report.timing();
    SolveResult result = answer.result();
    BoundsSnapshot snapshot = result.snapshot();
    StringBuilder text = new StringBuilder(System.lineSeparator());
    text.append(DisplayText.line("Status", status(answer)));
    report.whyInfeasible().ifPresent(reason -> text.append(DisplayText.line("Reason", reason)));
    result
        .witness()
        .ifPresent(
            scenario ->
                text.append(DisplayText.line("Scenario", witness(scenario, result.status()))));
    if (snapshot.objective().isPresent()) {
      text.append(
          DisplayText.line(
              "Objective",
              DisplayText.number(snapshot.objective())
                  + " ("
                  + DisplayText.word(result.sense())
                  + risk(answer.risk())
                  + ")"
                  + SamplingText.error(answer.objectiveError())));
    }
    if (snapshot.bound().isPresent()) {
      String gap =
          snapshot.gap().isPresent() ? " (gap " + DisplayText.percent(snapshot.gap()) + ")" : "";
      String error =
          answer.estimate().map(estimate -> SamplingText.error(estimate.boundError())).orElse("");
      text.append(DisplayText.line("Bound", DisplayText.number(snapshot.bound()) + gap + error));
    }
    answer
        .estimate()
        .ifPresent(estimate -> text.append(SamplingText.of(estimate, snapshot.objective())));
    answer
        .costDistribution()
        .ifPresent(costDistribution -> text.append(SamplingText.of(costDistribution)));
    answer.information().ifPresent(information -> text.append(SamplingText.of(information)));
    text.append(DisplayText.line("Method", result.method())).append(lines(result.part()));
    text.append(
        DisplayText.line(
            "Time",
            String.format(
                Locale.ROOT,
                "%.2f s, of which %.2f s start-up",
                timing.seconds(),
                timing.startupSeconds())));
    text.append(
        DisplayText.line(
            "Work",
            String.join(
                ", ",
                DisplayText.count(snapshot.nodes(), "node"),
                DisplayText.count(result.statistics().iterations(), "iteration"),
                DisplayText.count(snapshot.candidates(), "candidate"),
                DisplayText.count(snapshot.effort().solves(), "scenario solve"))));
    text.append(counts("Cuts", result.statistics().cuts()));
    text.append(counts("Tasks", result.statistics().tasksByWorker()));
    ResultPart planPart = report.planPart();
    if (!planPart.lines().isEmpty()) {
      text.append(lines(planPart));
    } else if (snapshot.objective().isPresent() || answer.costDistribution().isPresent()) {
      text.append(plan(result.firstStage()));
    }
    return text.toString();
  }

  private static String lines(ResultPart part) {
    return part.lines().stream()
        .map(line -> DisplayText.line(line.label(), line.text()))
        .collect(Collectors.joining());
  }

  private static String risk(Risk risk) {
    return risk.isNeutral()
        ? ""
        : ", with weight %s on CVaR at level %s"
            .formatted(DisplayText.number(risk.weight()), DisplayText.number(risk.level()));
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
    return DisplayText.word(result.status()) + meaning + stopped;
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
    counts.forEach((name, count) -> text.add(name + " " + DisplayText.whole(count)));
    return counts.isEmpty() ? "" : DisplayText.line(label, text.toString());
  }

  private static String plan(Map<String, Double> firstStage) {
    List<String> lines = new ArrayList<>();
    firstStage.entrySet().stream()
        .limit(SHOWN_VARIABLES)
        .forEach(
            variable ->
                lines.add(variable.getKey() + " = " + DisplayText.number(variable.getValue())));
    if (firstStage.size() > SHOWN_VARIABLES) {
      lines.add(
          "and "
              + DisplayText.whole(firstStage.size() - SHOWN_VARIABLES)
              + " more, which --json lists");
    } else if (firstStage.isEmpty()) {
      lines.add("every first-stage variable is 0");
    }
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(DisplayText.line(text.isEmpty() ? "Plan" : "", line)));
    return text.toString();
  }
}
