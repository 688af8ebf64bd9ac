package dev.recourse.report;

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
import java.util.Locale;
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
      return DisplayText.printable(
          (core.name().isEmpty() ? "" : core.name() + ": ") + model.formulation().get().describe());
    }
    return DisplayText.printable(
        String.format(
            Locale.ROOT,
            "%s: %s, and %s in each of %s",
            name(core),
            DisplayText.count(core.firstVariables(), "first-stage variable"),
            DisplayText.whole(core.variables().size() - core.firstVariables()),
            isFinite(model)
                ? DisplayText.count(model.distribution().count(), "scenario")
                : "infinitely many scenarios"));
  }

  /** Returns the headline, and how a request will be met by a method. */
  public static String headline(TwoStageModel model, StudyRequest request, SolutionMethod method) {
    if (request.sampling().isPresent() && model.formulation().isPresent()) {
      return headline(model) + "; choosing among plans that are made without scenarios";
    }
    String samples =
        request
            .sampling()
            .map(
                plan ->
                    DisplayText.count(plan.replications(), "sample")
                        + " of "
                        + DisplayText.count(plan.samples(), "scenario")
                        + " ")
            .orElse("");
    return headline(model) + "; solving " + samples + "by " + method.name();
  }

  /** Returns the whole report. */
  public static String of(
      TwoStageModel model, Optional<CoefficientRanges> ranges, List<String> warnings) {
    CoreModel core = model.core();
    List<Variable> first = core.variables().subList(0, core.firstVariables());
    List<Variable> second = core.variables().subList(first.size(), core.variables().size());
    int secondRows = core.constraints().size() - core.firstConstraints();
    BigInteger scenarios = model.distribution().count();
    int blocks = model.distribution().blocks().size() + model.distribution().continuous().size();
    List<Variable> linking = model.linkingVariables().stream().mapToObj(first::get).toList();

    StringBuilder text = new StringBuilder();
    text.append(
        DisplayText.line("Model", name(core) + " (" + DisplayText.word(core.sense()) + ")"));
    if (model.formulation().isPresent()) {
      text.append(DisplayText.line("Problem", model.formulation().get().describe()))
          .append(DisplayText.line("Method", method(model)));
      return text + DisplayText.warnings(warnings);
    }
    text.append(
        DisplayText.line(
            "First stage",
            variables(first) + ", " + DisplayText.count(core.firstConstraints(), "row")));
    text.append(
        DisplayText.line(
            "Second stage", variables(second) + ", " + DisplayText.count(secondRows, "row")));
    text.append(DisplayText.line("Linking", variables(linking)));
    text.append(
        DisplayText.line(
            "Scenarios",
            (isFinite(model) ? DisplayText.whole(scenarios) : "infinitely many")
                + (blocks > 1 ? ", from " + blocks + " independent blocks" : "")));
    text.append(DisplayText.line("Random", random(model)));
    if (isFinite(model)) {
      text.append(
          DisplayText.line(
              "Written out",
              DisplayText.count(extensive(first.size(), second.size(), scenarios), "variable")
                  + ", "
                  + DisplayText.count(
                      extensive(core.firstConstraints(), secondRows, scenarios), "row")));
    }
    ranges.ifPresent(measured -> text.append(DisplayText.line("Ranges", measured.summary())));
    text.append(DisplayText.line("Method", method(model)));
    return text + DisplayText.warnings(warnings);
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
    return DisplayText.count(variables.size(), "variable") + kinds;
  }

  private static String random(TwoStageModel model) {
    StringJoiner kinds = new StringJoiner(", ").setEmptyValue("nothing");
    countByKind(model.distribution().entries(), entry -> kind(entry, model.core()))
        .forEach((kind, count) -> kinds.add(DisplayText.count(count, kind)));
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
