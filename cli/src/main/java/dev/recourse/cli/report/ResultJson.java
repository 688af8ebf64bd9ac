package dev.recourse.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Statistics;
import dev.recourse.stochastic.task.Effort;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.OptionalDouble;

/** A result for programs to read. Within a format version, fields are only ever added. */
public final class ResultJson {
  static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;

  private ResultJson(JsonGenerator json) {
    this.json = json;
  }

  public static String of(Result result, Timing timing) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      new ResultJson(json).write(result, timing);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(Result result, Timing timing) throws IOException {
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("status", Text.word(result.status()));
    json.writeStringField("stopReason", Text.word(result.stopReason()));
    json.writeStringField("sense", Text.word(result.sense()));
    write("objective", result.standing().objective());
    write("bound", result.standing().bound());
    write("gap", result.standing().gap());
    json.writeNumberField("seconds", timing.seconds());
    json.writeStringField("method", result.method());
    write("firstStage", result.firstStage());
    if (result.witness().isPresent()) {
      json.writeObjectFieldStart("scenario");
      json.writeNumberField("number", result.witness().get().number());
      json.writeStringField("name", result.witness().get().name());
      json.writeEndObject();
    }
    writeStatistics(result.standing(), result.statistics(), timing);
    json.writeEndObject();
  }

  private void writeStatistics(Standing standing, Statistics statistics, Timing timing)
      throws IOException {
    Effort effort = standing.effort();
    json.writeObjectFieldStart("statistics");
    json.writeNumberField("nodes", standing.nodes());
    write("rootBound", statistics.rootBound());
    json.writeNumberField("iterations", statistics.iterations());
    json.writeNumberField("candidates", standing.candidates());
    json.writeNumberField("abandonedEvaluations", statistics.abandoned());
    json.writeNumberField("recourseSolves", effort.solves());
    json.writeNumberField("bunchedSolves", effort.bunched());
    json.writeNumberField("integerRecourseSolves", effort.integerSolves());
    json.writeNumberField("lpFallbacks", effort.fallbacks() + statistics.masterFallbacks());
    json.writeNumberField("mipHandovers", effort.handovers());
    json.writeNumberField("startupSeconds", timing.startupSeconds());
    json.writeNumberField("workerSeconds", effort.seconds());
    write("cuts", statistics.cuts());
    write("tasksByWorker", statistics.tasksByWorker());
    write("pluginSeconds", statistics.pluginSeconds());
    json.writeEndObject();
  }

  private void write(String field, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(field, value.getAsDouble());
    } else {
      json.writeNullField(field);
    }
  }

  private void write(String field, Map<String, ? extends Number> numbers) throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, ? extends Number> entry : numbers.entrySet()) {
      Number number = entry.getValue();
      if (number.doubleValue() == (double) number.longValue()) {
        json.writeNumberField(entry.getKey(), number.longValue());
      } else {
        json.writeNumberField(entry.getKey(), number.doubleValue());
      }
    }
    json.writeEndObject();
  }
}
