package dev.recourse.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** A result for programs to read. Within a format version, fields are only ever added. */
public final class ResultJson {
  public static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;
  private final JsonFields fields;

  private ResultJson(JsonGenerator json) {
    this.json = json;
    fields = new JsonFields(json);
  }

  public static String of(StudyResult answer, List<String> warnings, Timing timing) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      new ResultJson(json).write(answer, warnings, timing);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(StudyResult answer, List<String> warnings, Timing timing) throws IOException {
    SolveResult result = answer.result();
    SamplingJson sampling = new SamplingJson(fields);
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("status", Text.word(result.status()));
    json.writeStringField("stopReason", Text.word(result.stopReason()));
    json.writeArrayFieldStart("warnings");
    for (String warning : warnings) {
      json.writeString(warning);
    }
    json.writeEndArray();
    json.writeStringField("sense", Text.word(result.sense()));
    fields.write("objective", result.snapshot().objective());
    fields.write("bound", result.snapshot().bound());
    fields.write("gap", result.snapshot().gap());
    if (answer.estimate().isPresent() || result.method().equals(Study.EVALUATION)) {
      fields.write("objectiveStandardError", answer.objectiveError());
    }
    if (answer.estimate().isPresent()) {
      sampling.writeLimits(answer.estimate().get(), result.snapshot().objective());
    }
    if (!answer.risk().isNeutral()) {
      fields.write("cvarLevel", answer.risk().level());
      fields.write("cvarWeight", answer.risk().weight());
    }
    json.writeNumberField("seconds", timing.seconds());
    json.writeStringField("method", result.method());
    fields.write("firstStage", result.firstStage());
    fields.writeRoute(answer.route());
    if (answer.trips().isPresent()) {
      fields.writeTrips(answer.trips().get());
    }
    if (answer.whyInfeasible().isPresent()) {
      json.writeStringField("reason", answer.whyInfeasible().get());
    }
    for (Map.Entry<String, Double> figure : answer.routeFigures().entrySet()) {
      fields.write(figure.getKey(), figure.getValue());
    }
    if (result.witness().isPresent()) {
      json.writeObjectFieldStart("scenario");
      json.writeNumberField("number", result.witness().get().number());
      json.writeStringField("name", result.witness().get().name());
      json.writeEndObject();
    }
    if (answer.costDistribution().isPresent()) {
      sampling.write(answer.costDistribution().get());
    }
    if (answer.information().isPresent()) {
      sampling.write(answer.information().get());
    }
    if (answer.estimate().isPresent()) {
      sampling.write(answer.estimate().get());
    }
    writeStatistics(result.snapshot(), result.statistics(), timing);
    json.writeEndObject();
  }

  private void writeStatistics(BoundsSnapshot snapshot, SolveStatistics statistics, Timing timing)
      throws IOException {
    WorkCounters effort = snapshot.effort();
    json.writeObjectFieldStart("statistics");
    json.writeNumberField("nodes", snapshot.nodes());
    fields.write("rootBound", statistics.rootBound());
    json.writeNumberField("iterations", statistics.iterations());
    json.writeNumberField("candidates", snapshot.candidates());
    json.writeNumberField("abandonedEvaluations", statistics.abandoned());
    json.writeNumberField("recourseSolves", effort.solves());
    json.writeNumberField("bunchedSolves", effort.bunched());
    json.writeNumberField("integerRecourseSolves", effort.integerSolves());
    json.writeNumberField("lpFallbacks", effort.fallbacks() + statistics.masterFallbacks());
    json.writeNumberField("mipHandovers", effort.handovers());
    json.writeNumberField("startupSeconds", timing.startupSeconds());
    json.writeNumberField("workerSeconds", effort.seconds());
    fields.write("cuts", statistics.cuts());
    fields.write("tasksByWorker", statistics.tasksByWorker());
    fields.write("pluginSeconds", statistics.pluginSeconds());
    json.writeEndObject();
  }
}
