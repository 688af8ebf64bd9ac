package dev.recourse.report;

import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.MeanEstimate;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.study.ValueOfInformation;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A result for programs to read. Within a format version, fields are only ever added. */
final class ResultJson {
  static final int FORMAT_VERSION = 1;

  private ResultJson() {}

  static String of(RunReport report) {
    StudyResult findings = report.findings();
    SolveResult result = findings.result();
    BoundsSnapshot bounds = result.snapshot();
    JsonFields json = new JsonFields();
    json.put("formatVersion", FORMAT_VERSION)
        .put("status", DisplayText.word(result.status()))
        .put("stopReason", DisplayText.word(result.stopReason()))
        .put("warnings", report.warnings())
        .put("sense", DisplayText.word(result.sense()))
        .put("objective", bounds.objective())
        .put("bound", bounds.bound())
        .put("gap", bounds.gap());
    if (findings.estimate().isPresent() || result.method().equals(Study.EVALUATION)) {
      json.put("objectiveStandardError", findings.objectiveError());
    }
    if (findings.estimate().isPresent()) {
      SaaEstimate estimate = findings.estimate().get();
      json.put("boundStandardError", estimate.boundError())
          .put("gapUpperLimit", estimate.gapLimitAsShareOf(bounds.objective()))
          .put("absoluteGapUpperLimit", estimate.gapLimit());
    }
    if (!findings.risk().isNeutral()) {
      json.put("cvarLevel", findings.risk().level()).put("cvarWeight", findings.risk().weight());
    }
    json.put("seconds", report.timing().seconds())
        .put("method", result.method())
        .putNumbers("firstStage", result.firstStage())
        .putAll(report.planPart())
        .putAll(result.part());
    report.whyInfeasible().ifPresent(reason -> json.put("reason", reason));
    result.witness().ifPresent(scenario -> json.put("scenario", of(scenario)));
    findings.costDistribution().ifPresent(costs -> json.put("distribution", of(costs)));
    findings
        .information()
        .ifPresent(value -> json.put("valueOfInformation", of(value, report.planFormat())));
    if (findings.estimate().isPresent()) {
      SaaEstimate estimate = findings.estimate().get();
      json.put("sampling", of(estimate.sampling()))
          .put("replications", estimate.replications().stream().map(ResultJson::of).toList());
    }
    return json.put("statistics", of(result.statistics(), bounds, report.timing())).text();
  }

  private static JsonFields of(SolveResult.Witness scenario) {
    return new JsonFields().put("number", scenario.number()).put("name", scenario.name());
  }

  private static JsonFields of(
      SolveStatistics statistics, BoundsSnapshot bounds, RunTiming timing) {
    WorkCounters effort = bounds.effort();
    return new JsonFields()
        .put("nodes", bounds.nodes())
        .put("rootBound", statistics.rootBound())
        .put("iterations", statistics.iterations())
        .put("candidates", bounds.candidates())
        .put("abandonedEvaluations", statistics.abandoned())
        .put("recourseSolves", effort.solves())
        .put("bunchedSolves", effort.bunched())
        .put("integerRecourseSolves", effort.integerSolves())
        .put("lpFallbacks", effort.fallbacks() + statistics.masterFallbacks())
        .put("mipHandovers", effort.handovers())
        .put("startupSeconds", timing.startupSeconds())
        .put("workerSeconds", effort.seconds())
        .putNumbers("cuts", statistics.cuts())
        .putNumbers("tasksByWorker", statistics.tasksByWorker())
        .putNumbers("pluginSeconds", statistics.pluginSeconds());
  }

  private static JsonFields of(SamplingSettings sampling) {
    return new JsonFields()
        .put("scheme", sampling.latinHypercube() ? "latin-hypercube" : "monte-carlo")
        .put("seed", sampling.seed())
        .put("samples", sampling.samples())
        .put("replications", sampling.replications())
        .put("evaluationSamples", sampling.evaluationSamples());
  }

  private static JsonFields of(Replication replication) {
    return new JsonFields()
        .put("number", replication.number())
        .put("ending", DisplayText.word(replication.ending()))
        .put("objective", replication.objective())
        .put("bound", replication.bound())
        .put("nodes", replication.nodes())
        .put("cuts", replication.cuts())
        .put("seconds", replication.seconds());
  }

  private static JsonFields of(CostDistribution costs) {
    JsonFields json = new JsonFields();
    json.put("scenarios", costs.scenarios())
        .put("exact", costs.exact())
        .put("infeasibleShare", costs.infeasibleShare());
    if (costs.spread().isEmpty()) {
      return json;
    }
    CostDistribution.Spread spread = costs.spread().get();
    Map<String, Double> quantiles = new LinkedHashMap<>();
    spread.quantiles().forEach((level, value) -> quantiles.put(DisplayText.number(level), value));
    return json.put("mean", spread.mean().value())
        .put("standardError", spread.mean().error())
        .put("standardDeviation", spread.deviation())
        .putNumbers("quantiles", quantiles)
        .put("cvarLevel", spread.cvarLevel())
        .put("cvar", spread.cvar());
  }

  private static JsonFields of(ValueOfInformation information, PlanFormat format) {
    JsonFields json = new JsonFields();
    information.meanValue().ifPresent(solved -> json.put("meanValueProblem", of(solved, format)));
    putMean(json, "meanValuePlanObjective", information.meanValuePlanObjective());
    putMean(json, "vss", information.vss());
    putMean(json, "waitAndSee", information.waitAndSee());
    putMean(json, "evpi", information.evpi());
    return json;
  }

  private static JsonFields of(ValueOfInformation.MeanValue solved, PlanFormat format) {
    return new JsonFields()
        .put("ending", DisplayText.word(solved.ending()))
        .put("objective", solved.objective())
        .putNumbers("firstStage", solved.firstStage())
        .putAll(solved.plan().map(format::describe).orElse(ResultPart.NONE))
        .put("infeasibleShare", solved.infeasibleShare());
  }

  private static void putMean(JsonFields json, String name, Optional<MeanEstimate> mean) {
    json.put(name, mean.map(MeanEstimate::value).orElse(Double.NaN))
        .put(name + "StandardError", mean.map(MeanEstimate::error).orElse(Double.NaN));
  }
}
