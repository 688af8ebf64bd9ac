package dev.recourse.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.MeanEstimate;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.SaaEstimate;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.ValueOfInformation;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The parts of a result on samples, distributions and the value of information. */
final class SamplingJson {
  private final JsonFields fields;
  private final JsonGenerator json;

  SamplingJson(JsonFields fields) {
    this.fields = fields;
    json = fields.json;
  }

  void writeLimits(SaaEstimate estimate, OptionalDouble objective) throws IOException {

    fields.write("boundStandardError", estimate.boundError());
    fields.write("gapUpperLimit", estimate.gapLimitAsShareOf(objective));
    fields.write("absoluteGapUpperLimit", estimate.gapLimit());
  }

  void write(SaaEstimate estimate) throws IOException {
    SamplingSettings sampling = estimate.sampling();
    json.writeObjectFieldStart("sampling");
    json.writeStringField("scheme", sampling.latinHypercube() ? "latin-hypercube" : "monte-carlo");
    json.writeNumberField("seed", sampling.seed());
    json.writeNumberField("samples", sampling.samples());
    json.writeNumberField("replications", sampling.replications());
    json.writeNumberField("evaluationSamples", sampling.evaluationSamples());
    json.writeEndObject();
    json.writeArrayFieldStart("replications");
    for (Replication replication : estimate.replications()) {
      json.writeStartObject();
      json.writeNumberField("number", replication.number());
      json.writeStringField("ending", DisplayText.word(replication.ending()));
      fields.write("objective", replication.objective());
      fields.write("bound", replication.bound());
      json.writeNumberField("nodes", replication.nodes());
      json.writeNumberField("cuts", replication.cuts());
      json.writeNumberField("seconds", replication.seconds());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void write(CostDistribution costDistribution) throws IOException {
    json.writeObjectFieldStart("distribution");
    json.writeNumberField("scenarios", costDistribution.scenarios());
    json.writeBooleanField("exact", costDistribution.exact());
    json.writeNumberField("infeasibleShare", costDistribution.infeasibleShare());
    if (costDistribution.spread().isPresent()) {
      CostDistribution.Spread spread = costDistribution.spread().get();
      fields.write("mean", spread.mean().value());
      fields.write("standardError", spread.mean().error());
      fields.write("standardDeviation", spread.deviation());
      Map<String, Double> quantiles = new LinkedHashMap<>();
      spread.quantiles().forEach((level, value) -> quantiles.put(DisplayText.number(level), value));
      fields.write("quantiles", quantiles);
      fields.write("cvarLevel", spread.cvarLevel());
      fields.write("cvar", spread.cvar());
    }
    json.writeEndObject();
  }

  void write(ValueOfInformation information, PlanFormat format) throws IOException {
    json.writeObjectFieldStart("valueOfInformation");
    if (information.meanValue().isPresent()) {
      ValueOfInformation.MeanValue solved = information.meanValue().get();
      json.writeObjectFieldStart("meanValueProblem");
      json.writeStringField("ending", DisplayText.word(solved.ending()));
      fields.write("objective", solved.objective());
      fields.write("firstStage", solved.firstStage());
      fields.write(solved.plan().map(format::describe).orElse(ResultPart.NONE));
      fields.write("infeasibleShare", solved.infeasibleShare());
      json.writeEndObject();
    }
    write("meanValuePlanObjective", information.meanValuePlanObjective());
    write("vss", information.vss());
    write("waitAndSee", information.waitAndSee());
    write("evpi", information.evpi());
    json.writeEndObject();
  }

  private void write(String field, Optional<MeanEstimate> mean) throws IOException {
    fields.write(field, mean.map(MeanEstimate::value).orElse(Double.NaN));
    fields.write(field + "StandardError", mean.map(MeanEstimate::error).orElse(Double.NaN));
  }
}
