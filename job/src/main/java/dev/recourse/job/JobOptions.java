package dev.recourse.job;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.study.CostDistribution;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The options of every job, and each command's list with those of the families and methods. */
public final class JobOptions {
  public static final Option<String> NAME =
      Option.text("name", "NAME", "A name for the job (default: that of the input).");
  public static final Option<Boolean> SAA =
      Option.flag("saa", "Work from samples, as 'recourse saa' does.");

  static final Option<Double> TIME_LIMIT =
      Option.of(
          "time-limit", "TIME", ValueType.SECONDS, "Stop after this long, such as 90s, 5m or 2h.");
  static final Option<Long> NODE_LIMIT =
      Option.of(
          "node-limit",
          "N",
          ValueType.whole(0, Long.MAX_VALUE),
          "Stop a search after this many nodes.");
  static final Option<Double> GAP =
      Option.number("gap", "SHARE", 0, 1, "The relative gap at which a plan counts as optimal.")
          .withDefault("1e-4");
  static final Option<String> METHOD = method();
  static final Option<String> START =
      Option.of(
          "start",
          "FILE",
          ValueType.FILE,
          "A plan to start from: a result as JSON, or a CSV as --plan-csv writes it.");
  static final Option<Boolean> VALUE_OF_INFORMATION =
      Option.flag(
          "value-of-information",
          "Also report the mean-value plan, the value of the stochastic solution, and that of perfect information.");

  static final Option<Double> CVAR_LEVEL =
      Option.number(
              "cvar-level",
              "A",
              0,
              Risk.HIGHEST_LEVEL,
              "CVaR is the mean of the worst 1 - A of the outcomes.")
          .withDefault(CostDistribution.USUAL_LEVEL);
  static final Option<Double> CVAR_WEIGHT =
      Option.number(
              "cvar-weight",
              "W",
              0,
              1,
              "The objective is (1 - W) times the mean plus W times CVaR.")
          .withDefault(0);

  static final Option<Integer> SAMPLES =
      Option.of(
              "samples",
              "N",
              ValueType.count(1, Distribution.MOST_SCENARIOS),
              "Scenarios in each replication.")
          .withDefault(SamplingSettings.USUAL_SAMPLES);
  static final Option<Integer> REPLICATIONS =
      Option.of(
              "replications",
              "M",
              ValueType.count(1, SamplingSettings.MOST_REPLICATIONS),
              "Independent samples to solve.")
          .withDefault(SamplingSettings.USUAL_REPLICATIONS);
  static final Option<Integer> EVALUATION_SAMPLES =
      Option.of(
              "evaluation-samples",
              "K",
              ValueType.count(2, Distribution.MOST_SCENARIOS),
              "Scenarios on which a plan is evaluated. A model that has no more than these is evaluated exactly.")
          .withDefault(SamplingSettings.USUAL_EVALUATION_SAMPLES);
  static final Option<String> SCHEME =
      Option.of(
              "sampling",
              "NAME",
              ValueType.choice("monte-carlo", "latin-hypercube", "lhs"),
              "monte-carlo or latin-hypercube.")
          .withDefault("monte-carlo");

  static final List<Option<?>> SAMPLING =
      List.of(SAMPLES, REPLICATIONS, EVALUATION_SAMPLES, SCHEME);

  private JobOptions() {}

  /** Returns the options that say how the model is read. */
  public static List<Option<?>> toRead() {
    return join(
        List.of(
            InputArguments.PROBLEM.withHelp(problemHelp()),
            InputArguments.SEED,
            InputArguments.READER_OPTION),
        SharedOptions.of(ProblemFamilies.listed(), ProblemFamily::name, ProblemFamily::options));
  }

  public static List<Option<?>> toEvaluate() {
    return join(List.of(TIME_LIMIT, EVALUATION_SAMPLES, SCHEME, CVAR_LEVEL, CVAR_WEIGHT), toRead());
  }

  public static List<Option<?>> toSolve() {
    return join(
        List.of(
            TIME_LIMIT,
            NODE_LIMIT,
            GAP,
            METHOD,
            START,
            CVAR_LEVEL,
            CVAR_WEIGHT,
            VALUE_OF_INFORMATION),
        join(ofMethods(), toRead()));
  }

  public static List<Option<?>> toSample() {
    return join(SAMPLING, toSolve());
  }

  /** Returns all options, which is what {@code submit} and the service's form take. */
  public static List<Option<?>> toSubmit() {
    return join(List.of(NAME, SAA), toSample());
  }

  private static List<Option<?>> ofMethods() {
    return SharedOptions.of(SolutionMethod.all(), SolutionMethod::name, SolutionMethod::options);
  }

  private static Option<String> method() {
    List<String> methods = new ArrayList<>(List.of(SubproblemSettings.AUTO));
    SolutionMethod.all().forEach(method -> methods.add(method.name()));
    ValueType<String> names = ValueType.choice(methods, name -> name);
    return Option.of("method", "NAME", names, names.expected() + ".")
        .withDefault(SubproblemSettings.AUTO);
  }

  private static String problemHelp() {
    return "One of %s, or one of your own (default: by the files)."
        .formatted(String.join(", ", FamilyChoice.kinds(ProblemFamilies.listed())));
  }

  private static List<Option<?>> join(List<Option<?>> first, List<Option<?>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
