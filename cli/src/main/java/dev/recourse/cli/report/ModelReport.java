package dev.recourse.cli.report;

import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.ranges.CoefficientRanges;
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
      return Text.printable(
          (core.name().isEmpty() ? "" : core.name() + ": ") + model.formulation().get().describe());
    }
    return Text.printable(
        String.format(
            Locale.ROOT,
            "%s: %s, and %s in each of %s",
            name(core),
            Text.count(core.firstVariables(), "first-stage variable"),
            Text.whole(core.variables().size() - core.firstVariables()),
            isFinite(model)
                ? Text.count(model.distribution().count(), "scenario")
                : "infinitely many scenarios"));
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
    text.append(Text.line("Model", name(core) + " (" + Text.word(core.sense()) + ")"));
    if (model.formulation().isPresent()) {
      text.append(Text.line("Problem", model.formulation().get().describe()))
          .append(Text.line("Method", method(model)));
      return text + Text.warnings(warnings);
    }
    text.append(
        Text.line(
            "First stage", variables(first) + ", " + Text.count(core.firstConstraints(), "row")));
    text.append(
        Text.line("Second stage", variables(second) + ", " + Text.count(secondRows, "row")));
    text.append(Text.line("Linking", variables(linking)));
    text.append(
        Text.line(
            "Scenarios",
            (isFinite(model) ? Text.whole(scenarios) : "infinitely many")
                + (blocks > 1 ? ", from " + blocks + " independent blocks" : "")));
    text.append(Text.line("Random", random(model)));
    if (isFinite(model)) {
      text.append(
          Text.line(
              "Written out",
              Text.count(extensive(first.size(), second.size(), scenarios), "variable")
                  + ", "
                  + Text.count(extensive(core.firstConstraints(), secondRows, scenarios), "row")));
    }
    ranges.ifPresent(measured -> text.append(Text.line("Ranges", measured.summary())));
    text.append(Text.line("Method", method(model)));
    return text + Text.warnings(warnings);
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
        .forEach((kind, count) -> kinds.add(Text.whole(count) + " " + kind));
    return Text.count(variables.size(), "variable") + kinds;
  }

  private static String random(TwoStageModel model) {
    StringJoiner kinds = new StringJoiner(", ").setEmptyValue("nothing");
    countByKind(model.distribution().entries(), entry -> kind(entry, model.core()))
        .forEach((kind, count) -> kinds.add(Text.count(count, kind)));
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
