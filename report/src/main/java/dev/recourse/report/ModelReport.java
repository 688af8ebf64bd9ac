package dev.recourse.report;

import static dev.recourse.report.DisplayText.count;
import static dev.recourse.report.DisplayText.line;

import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import dev.recourse.stochastic.study.StudyRequest;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a model is made of, for people to read. */
public final class ModelReport {
  private ModelReport() {}

  /** Returns the model's name and sizes, on one line. */
  public static String headline(TwoStageModel model) {
    CoreModel core = model.core();
    if (model.formulation().isPresent()) {
      String name = core.name().isEmpty() ? "" : core.name() + ": ";
      return DisplayText.printable(name + model.formulation().get().describe());
    }
    BigInteger scenarios = model.distribution().count();
    return "%s: %s, and %s in each of %s"
        .formatted(
            DisplayText.printable(name(core)),
            count(core.firstVariables(), "first-stage variable"),
            DisplayText.whole(core.variables().size() - core.firstVariables()),
            isFinite(model) ? count(scenarios, "scenario") : "infinitely many scenarios");
  }

  /** Returns the headline, followed by how the model is going to be solved. */
  public static String headline(TwoStageModel model, StudyRequest request, SolutionMethod method) {
    if (request.sampling().isEmpty()) {
      return headline(model) + "; solving by " + method.name();
    }
    if (model.formulation().isPresent()) {
      return headline(model) + "; choosing among plans that are made without scenarios";
    }
    String samples = count(request.sampling().get().replications(), "sample");
    String size = count(request.sampling().get().samples(), "scenario");
    return headline(model) + "; solving " + samples + " of " + size + " by " + method.name();
  }

  /** Returns the report that {@code inspect} prints. */
  public static String of(
      TwoStageModel model, Optional<CoefficientRanges> ranges, List<String> warnings) {
    String body =
        model.formulation().isPresent()
            ? line("Problem", model.formulation().get().describe())
            : sizes(model) + ranges.map(found -> line("Ranges", found.summary())).orElse("");
    return line("Model", name(model.core()) + " (" + DisplayText.word(model.core().sense()) + ")")
        + body
        + line("Method", method(model))
        + DisplayText.warnings(warnings);
  }

  private static String sizes(TwoStageModel model) {
    CoreModel core = model.core();
    List<Variable> first = core.variables().subList(0, core.firstVariables());
    List<Variable> second = core.variables().subList(first.size(), core.variables().size());
    int secondRows = core.constraints().size() - core.firstConstraints();
    BigInteger scenarios = model.distribution().count();
    String howMany = isFinite(model) ? DisplayText.whole(scenarios) : "infinitely many";
    int blocks = model.distribution().blocks().size() + model.distribution().continuous().size();
    String from = blocks > 1 ? ", from " + blocks + " independent blocks" : "";
    List<Variable> linking = model.linkingVariables().stream().mapToObj(first::get).toList();
    String columns = count(extensive(first.size(), second.size(), scenarios), "variable");
    String rows = count(extensive(core.firstConstraints(), secondRows, scenarios), "row");
    return line("First stage", variables(first) + ", " + count(core.firstConstraints(), "row"))
        + line("Second stage", variables(second) + ", " + count(secondRows, "row"))
        + line("Linking", variables(linking))
        + line("Scenarios", howMany + from)
        + line("Random", random(model))
        + (isFinite(model) ? line("Written out", columns + ", " + rows) : "");
  }

  private static boolean isFinite(TwoStageModel model) {
    return model.distribution().continuous().isEmpty();
  }

  private static String method(TwoStageModel model) {
    SolutionMethod suiting = SolutionMethod.suiting(model);
    StringJoiner others = new StringJoiner(", ", " (also exact: ", ")").setEmptyValue("");
    SolutionMethod.all().stream()
        .filter(method -> method != suiting && method.obstacle(model).isEmpty())
        .forEach(method -> others.add(method.name()));
    return suiting.obstacle(model).map(reason -> "none: " + reason).orElse(suiting.name() + others);
  }

  private static String name(CoreModel core) {
    return core.name().isEmpty() ? "unnamed" : core.name();
  }

  private static BigInteger extensive(int first, int second, BigInteger scenarios) {
    return scenarios.multiply(BigInteger.valueOf(second)).add(BigInteger.valueOf(first));
  }

  private static String variables(List<Variable> variables) {
    StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
    countByKind(variables, v -> v.isBinary() ? "binary" : v.integer() ? "integer" : "continuous")
        .forEach((kind, count) -> kinds.add(DisplayText.whole(count) + " " + kind));
    return count(variables.size(), "variable") + kinds;
  }

  private static String random(TwoStageModel model) {
    StringJoiner kinds = new StringJoiner(", ").setEmptyValue("nothing");
    countByKind(model.distribution().entries(), entry -> kind(entry, model.core()))
        .forEach((kind, entries) -> kinds.add(count(entries, kind)));
    return kinds.toString();
  }

  private static String kind(RandomEntry entry, CoreModel core) {
    return switch (entry.kind()) {
      case RIGHT_SIDE -> "right-hand side";
      case COEFFICIENT ->
          entry.column() < core.firstVariables()
              ? "technology coefficient"
              : "recourse coefficient";
      case COST -> "cost";
      case LOWER_BOUND, UPPER_BOUND -> "bound";
      case CONSTANT -> "objective constant";
    };
  }

  private static <T> Map<String, Long> countByKind(List<T> items, Function<T, String> kind) {
    return items.stream()
        .collect(Collectors.groupingBy(kind, LinkedHashMap::new, Collectors.counting()));
  }
}
