package dev.recourse.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.study.Appraisal;
import dev.recourse.stochastic.study.Estimate;
import dev.recourse.stochastic.study.Information;
import dev.recourse.stochastic.study.Mean;
import dev.recourse.stochastic.study.Replication;
import dev.recourse.stochastic.study.Sampling;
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

  void writeLimits(Estimate estimate, OptionalDouble objective) throws IOException {

    fields.write("boundStandardError", estimate.boundError());
    fields.write("gapUpperLimit", estimate.gapLimitAsShareOf(objective));
    fields.write("absoluteGapUpperLimit", estimate.gapLimit());
  }

  void write(Estimate estimate) throws IOException {
    Sampling sampling = estimate.sampling();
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
      json.writeStringField("ending", Text.word(replication.ending()));
      fields.write("objective", replication.objective());
      fields.write("bound", replication.bound());
      json.writeNumberField("nodes", replication.nodes());
      json.writeNumberField("cuts", replication.cuts());
      json.writeNumberField("seconds", replication.seconds());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void write(Appraisal appraisal) throws IOException {
    json.writeObjectFieldStart("distribution");
    json.writeNumberField("scenarios", appraisal.scenarios());
    json.writeBooleanField("exact", appraisal.exact());
    json.writeNumberField("infeasibleShare", appraisal.infeasibleShare());
    if (appraisal.spread().isPresent()) {
      Appraisal.Spread spread = appraisal.spread().get();
      fields.write("mean", spread.mean().value());
      fields.write("standardError", spread.mean().error());
      fields.write("standardDeviation", spread.deviation());
      Map<String, Double> quantiles = new LinkedHashMap<>();
      spread.quantiles().forEach((level, value) -> quantiles.put(Text.number(level), value));
      fields.write("quantiles", quantiles);
      fields.write("cvarLevel", spread.cvarLevel());
      fields.write("cvar", spread.cvar());
    }
    json.writeEndObject();
  }

  void write(Information information) throws IOException {
    json.writeObjectFieldStart("valueOfInformation");
    if (information.meanValue().isPresent()) {
      Information.MeanValue solved = information.meanValue().get();
      json.writeObjectFieldStart("meanValueProblem");
      json.writeStringField("ending", Text.word(solved.ending()));
      fields.write("objective", solved.objective());
      fields.write("firstStage", solved.firstStage());
      fields.writeRoute(solved.route());
      fields.write("infeasibleShare", solved.infeasibleShare());
      json.writeEndObject();
    }
    write("meanValuePlanObjective", information.meanValuePlanObjective());
    write("vss", information.vss());
    write("waitAndSee", information.waitAndSee());
    write("evpi", information.evpi());
    json.writeEndObject();
  }

  private void write(String field, Optional<Mean> mean) throws IOException {
    fields.write(field, mean.map(Mean::value).orElse(Double.NaN));
    fields.write(field + "StandardError", mean.map(Mean::error).orElse(Double.NaN));
  }
}
