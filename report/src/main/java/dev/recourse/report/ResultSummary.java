package dev.recourse.report;

import static dev.recourse.report.DisplayText.line;
import static dev.recourse.report.DisplayText.number;

import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A result for people to read. */
final class ResultSummary {
  /** More would push the status off the screen. */
  private static final int SHOWN_VARIABLES = 40;

  private ResultSummary() {}

  static String of(RunReport report) {
    StudyResult findings = report.findings();
    SolveResult result = findings.result();
    BoundsSnapshot bounds = result.snapshot();
    StringBuilder text = new StringBuilder(System.lineSeparator());
    text.append(line("Status", status(findings)));
    report.whyInfeasible().ifPresent(reason -> text.append(line("Reason", reason)));
    result.witness().ifPresent(scenario -> text.append(witness(scenario, result.status())));
    if (bounds.objective().isPresent()) {
      String goal = " (" + DisplayText.word(result.sense()) + risk(findings.risk()) + ")";
      String error = SamplingText.error(findings.objectiveError());
      text.append(line("Objective", number(bounds.objective()) + goal + error));
    }
    if (bounds.bound().isPresent()) {
      String error =
          findings.estimate().map(SaaEstimate::boundError).map(SamplingText::error).orElse("");
      text.append(line("Bound", DisplayText.boundAndGap(bounds) + error));
    }
    findings.estimate().ifPresent(saa -> text.append(SamplingText.of(saa, bounds.objective())));
    findings.costDistribution().map(SamplingText::of).ifPresent(text::append);
    findings.information().map(SamplingText::of).ifPresent(text::append);
    text.append(line("Method", result.method()))
        .append(lines(result.part()))
        .append(line("Time", time(report.timing())))
        .append(line("Work", work(result)))
        .append(counts("Cuts", result.statistics().cuts()))
        .append(counts("Tasks", result.statistics().tasksByWorker()));
    ResultPart planPart = report.planPart();
    if (!planPart.lines().isEmpty()) {
      text.append(lines(planPart));
    } else if (bounds.objective().isPresent() || findings.costDistribution().isPresent()) {
      text.append(plan(result.firstStage()));
    }
    return text.toString();
  }

  private static String time(RunTiming timing) {
    return String.format(
        Locale.ROOT, "%.2f s, of which %.2f s start-up", timing.seconds(), timing.startupSeconds());
  }

  private static String work(SolveResult result) {
    return String.join(
        ", ",
        DisplayText.count(result.snapshot().nodes(), "node"),
        DisplayText.count(result.statistics().iterations(), "iteration"),
        DisplayText.count(result.snapshot().candidates(), "candidate"),
        DisplayText.count(result.snapshot().effort().solves(), "scenario solve"));
  }

  private static String lines(ResultPart part) {
    return part.lines().stream()
        .map(entry -> line(entry.label(), entry.text()))
        .collect(Collectors.joining());
  }

  private static String risk(Risk risk) {
    return risk.isNeutral()
        ? ""
        : ", with weight %s on CVaR at level %s"
            .formatted(number(risk.weight()), number(risk.level()));
  }

  private static String status(StudyResult findings) {
    SolveResult result = findings.result();
    boolean given = result.method().equals(Study.EVALUATION);
    boolean fails =
        findings.costDistribution().map(CostDistribution::infeasibleShare).orElse(0.0) > 0;
    String stopped =
        switch (result.stopReason()) {
          case CONVERGED -> "";
          case TIME_LIMIT -> ", stopped at the time limit";
          case NODE_LIMIT -> ", stopped at the node limit";
          case INTERRUPTED -> ", interrupted";
          case NUMERICAL_LIMIT -> ", stopped by rounding errors; try rescaling the model";
          case UNBOUNDED_RELAXATION ->
              findings.estimate().isPresent()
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
    String name = scenario.name().isEmpty() ? "" : " (" + scenario.name() + ")";
    String fault =
        status == SolveStatus.INFEASIBLE
            ? " has no feasible recourse for any plan"
            : " has a recourse whose value is unlimited";
    return line("Scenario", "number " + scenario.number() + name + fault);
  }

  private static String counts(String label, Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((name, count) -> text.add(name + " " + DisplayText.whole(count)));
    return counts.isEmpty() ? "" : line(label, text.toString());
  }

  private static String plan(Map<String, Double> firstStage) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Double> variable :
        firstStage.entrySet().stream().limit(SHOWN_VARIABLES).toList()) {
      String label = text.isEmpty() ? "Plan" : "";
      text.append(line(label, variable.getKey() + " = " + number(variable.getValue())));
    }
    int more = firstStage.size() - SHOWN_VARIABLES;
    if (more > 0) {
      text.append(line("", "and " + DisplayText.whole(more) + " more, which --json lists"));
    }
    return text.isEmpty() ? line("Plan", "every first-stage variable is 0") : text.toString();
  }
}
