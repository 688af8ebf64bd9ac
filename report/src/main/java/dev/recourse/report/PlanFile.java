package dev.recourse.report;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.job.Job;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.study.StudyRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads first-stage values from a result or from a CSV. */
public final class PlanFile {
  private static final CsvTable.Field NAME = CsvTable.Field.of("name", "variable", "column");
  private static final CsvTable.Field VALUE = CsvTable.Field.of("value", "level");

  /** Solvers take any larger number for infinity. */
  private static final double LARGEST = 1e20;

  private PlanFile() {}

  public static Map<String, Double> read(
      InputFile file, CoreModel core, PlanFormat format, Consumer<String> warnings) {
    return file.text().stripLeading().startsWith("{")
        ? fromResult(file, core, format)
        : format.fromTable(file).map(core::named).orElseGet(() -> fromTable(file, core, warnings));
  }

  /**
   * Returns what a job asks of its model, with the plan that it starts from.
   *
   * @throws BadInput if the file of that plan cannot be read
   */
  public static StudyRequest requestOf(Job job, TwoStageModel model, Consumer<String> warnings) {
    return job.start()
        .map(file -> read(file, model.core(), job.input().planFormat(model), warnings))
        .map(job.request()::startingFrom)
        .orElse(job.request());
  }

  /** Returns the plan of a result that was just written for this model, if it has one. */
  public static Optional<SparseVector> planOf(JsonNode result, CoreModel core) {
    Map<String, Double> values = new LinkedHashMap<>();
    result.path("firstStage").forEachEntry((name, value) -> values.put(name, value.asDouble()));
    return Optional.of(core.plan(values))
        .filter(unused -> result.path("objective").isNumber() || result.has("distribution"));
  }

  private static Map<String, Double> fromResult(InputFile file, CoreModel core, PlanFormat format) {
    ObjectMapper mapper = new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
    JsonNode result;
    try {
      result = mapper.readTree(file.text());
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new BadInput(file.name(), line, "not JSON: " + e.getOriginalMessage());
    }
    if (result.path("formatVersion").asInt(1) > ResultJson.FORMAT_VERSION) {
      throw new BadInput(
          file.name(),
          "the result has format version %s, and this release reads up to %s"
              .formatted(result.get("formatVersion"), ResultJson.FORMAT_VERSION));
    }
    Optional<SparseVector> own =
        format.fromResult(mapper.convertValue(result, new TypeReference<Map<String, Object>>() {}));
    if (own.isPresent()) {
      return core.named(own.get());
    }
    JsonNode plan = result.path("firstStage");
    if (!plan.isObject()
        || (plan.isEmpty() && result.path("objective").isNull() && !result.has("distribution"))) {
      throw new BadInput(file.name(), "holds no plan in 'firstStage'");
    }
    Set<String> names = firstStageNames(core);
    Map<String, Double> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> variable : plan.properties()) {
      if (!names.contains(variable.getKey())) {
        throw errorAt(file, variable.getKey(), unknown(variable.getKey(), names));
      }
      if (!variable.getValue().isNumber()) {
        throw errorAt(
            file,
            variable.getKey(),
            "the value of " + Quoting.quote(variable.getKey()) + " is not a number");
      }
      values.put(variable.getKey(), variable.getValue().doubleValue());
    }
    return values;
  }

  /** Returns an error on the line of a result that gives a first-stage variable. */
  private static BadInput errorAt(InputFile file, String variable, String cause) {
    JsonPointer wanted = JsonPointer.compile("/firstStage").appendProperty(variable);
    try (JsonParser parser = new ObjectMapper().createParser(file.text())) {
      while (parser.nextToken() != null) {
        if (parser.getParsingContext().pathAsPointer().equals(wanted)) {
          return new BadInput(file.name(), parser.currentTokenLocation().getLineNr(), cause);
        }
      }
      return file.error(cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Double> fromTable(
      InputFile file, CoreModel core, Consumer<String> warnings) {
    CsvTable table =
        CsvTable.read(file, NAME, VALUE).orElseGet(() -> CsvTable.withoutHeader(file, NAME, VALUE));
    table.warnOfUnused(warnings, NAME, VALUE);
    Set<String> names = firstStageNames(core);
    Map<String, Double> values = new LinkedHashMap<>();
    for (CsvTable.Row row : table.rows()) {
      String name =
          names.contains(row.text(NAME)) ? row.text(NAME) : Quoting.fromCell(row.text(NAME));
      if (!names.contains(name)) {
        throw row.error(unknown(name, names));
      }
      if (values.put(name, row.number(VALUE, -LARGEST, LARGEST)) != null) {
        throw row.error(Quoting.quote(name) + " is given twice");
      }
    }
    return values;
  }

  private static Set<String> firstStageNames(CoreModel core) {
    return core.variables().stream()
        .limit(core.firstVariables())
        .map(Variable::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static String unknown(String name, Set<String> names) {
    return Quoting.quoteName(name)
        + " is not a first-stage variable of the model"
        + NearestNames.hint(name, names);
  }
}
