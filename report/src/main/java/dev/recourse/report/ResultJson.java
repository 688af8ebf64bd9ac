package dev.recourse.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** A result for programs to read. Within a format version, fields are only ever added. */
final class ResultJson {
  static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;
  private final JsonFields fields;

  private ResultJson(JsonGenerator json) {
    this.json = json;
    fields = new JsonFields(json);
  }

  static String of(RunReport report) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      new ResultJson(json).write(report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(RunReport report) throws IOException {
    StudyResult answer = report.answer();
    RunTiming timing = report.timing();
    SolveResult result = answer.result();
    SamplingJson sampling = new SamplingJson(fields);
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("status", DisplayText.word(result.status()));
    json.writeStringField("stopReason", DisplayText.word(result.stopReason()));
    fields.write(ResultPart.NONE.withField("warnings", report.warnings()));
    json.writeStringField("sense", DisplayText.word(result.sense()));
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
    fields.write(report.planPart());
    fields.write(result.part());
    if (report.whyInfeasible().isPresent()) {
      json.writeStringField("reason", report.whyInfeasible().get());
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
      sampling.write(answer.information().get(), report.planFormat());
    }
    if (answer.estimate().isPresent()) {
      sampling.write(answer.estimate().get());
    }
    writeStatistics(result.snapshot(), result.statistics(), timing);
    json.writeEndObject();
  }

  private void writeStatistics(
      BoundsSnapshot snapshot, SolveStatistics statistics, RunTiming timing) throws IOException {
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
