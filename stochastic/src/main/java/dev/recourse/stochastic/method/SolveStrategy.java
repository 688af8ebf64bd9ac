package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The objective, and how it is to be optimised.
 *
 * @param method none leaves the choice open
 * @param options those of any method. Others are dropped.
 */
public record SolveStrategy(Optional<SolutionMethod> method, OptionValues options, Risk risk) {
  /** The mean, by whatever suits the model. */
  public static final SolveStrategy USUAL =
      new SolveStrategy(Optional.empty(), OptionValues.NONE, Risk.NEUTRAL);

  public SolveStrategy {
    options = options.only(InstalledMethods.OPTIONS);
  }

  /**
   * Reads the settings of a task or of a stored job.
   *
   * @throws BadInput if they have a method, an option or a value that is unknown
   */
  public static SolveStrategy of(SubproblemSettings settings, Risk risk) {
    Optional<SolutionMethod> method = SolutionMethod.named(settings.method());
    if (method.isEmpty() && !settings.method().equals(SubproblemSettings.AUTO)) {
      throw new BadInput("there is no method named '" + settings.method() + "'");
    }
    for (String name : settings.options().texts().keySet()) {
      if (InstalledMethods.OPTIONS.stream().noneMatch(option -> option.name().equals(name))) {
        throw new BadInput("no method has an option named '" + name + "'");
      }
    }
    return new SolveStrategy(method, settings.options(), risk);
  }

  /** Returns the same objective and options with the method settled. */
  public SolveStrategy by(SolutionMethod chosen) {
    return new SolveStrategy(Optional.of(chosen), options, risk);
  }

  /** Returns the settings with which a worker solves a whole problem this way. */
  public SubproblemSettings settings(double gap, long nodes, double seconds) {
    String name = method.map(SolutionMethod::name).orElse(SubproblemSettings.AUTO);
    return new SubproblemSettings(name, options, gap, nodes, seconds);
  }

  /**
   * Returns the method to use.
   *
   * @throws BadInput if it is not exact for the model
   */
  public SolutionMethod methodFor(TwoStageModel model) {
    if (model.formulation().isPresent()
        && model.distribution().entries().isEmpty()
        && !risk.isNeutral()) {
      throw new BadInput("CVaR needs something random; see 'recourse saa'");
    }
    SolutionMethod chosen = method.orElseGet(() -> InstalledMethods.suiting(model, options, risk));
    Optional<String> obstacle = chosen.obstacle(model, risk);
    if (obstacle.isEmpty()) {
      return chosen;
    }
    SolutionMethod suiting = InstalledMethods.suiting(model, options, risk);
    throw new BadInput(
        suiting
            .obstacle(model)
            .map(reason -> "no method solves this model exactly: " + reason)
            .orElse(
                "%s cannot solve this model exactly: %s; %s can"
                    .formatted(chosen.name(), obstacle.get(), suiting.name())));
  }

  /**
   * Returns the methods that a solve may use, the first of which starts.
   *
   * @throws BadInput if none is exact for the model
   */
  public List<SolutionMethod> contendersFor(TwoStageModel model) {
    SolutionMethod exact = methodFor(model);
    return method.isPresent() ? List.of(exact) : InstalledMethods.contenders(model, options, risk);
  }

  /** Warns of each option that is another method's, or has nothing to act on in the model. */
  public void warnOfIdleOptions(TwoStageModel model, Consumer<String> warnings) {
    SolutionMethod chosen = contendersFor(model).get(0);
    chosen.warnOfIdleOptions(model, options, warnings);
    for (Option<?> option : InstalledMethods.OPTIONS.stream().distinct().toList()) {
      if (!chosen.options().contains(option)
          && !options.find(option).equals(OptionValues.NONE.find(option))) {
        String value =
            option.type().kind() == ValueType.Kind.FLAG
                ? ""
                : " " + options.texts().get(option.name());
        String owners =
            SolutionMethod.all().stream()
                .filter(other -> other.options().contains(option))
                .map(SolutionMethod::name)
                .collect(Collectors.joining(" and "));
        warnings.accept(
            "%s%s has no effect: it is for %s, and the method is %s"
                .formatted(option, value, owners, chosen.name()));
      }
    }
  }

  /**
   * Solves on the calling thread, from the journal's checkpoint on, with the scenarios solved by
   * {@code executor}. Under CVaR the objective is at least that of the plan, and within the gap of
   * it.
   *
   * @param listener called often, on the calling thread
   * @throws BadInput if the method is not exact for the model
   * @throws dev.recourse.engine.SolverFailure if the master or a task fails for another cause than
   *     rounding errors
   */
  public SolveResult solve(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      CheckpointJournal journal,
      Consumer<BoundsSnapshot> listener) {
    return solve(model, Optional.empty(), executor, limits, journal, listener);
  }

  /**
   * Does the same from a feasible plan, unless the checkpoint has a better one.
   *
   * @param start in the user's units, with its exact cost as in a minimisation. Under CVaR its
   *     values end with the threshold.
   */
  public SolveResult solve(
      TwoStageModel model,
      Optional<FeasibleSolution> start,
      TaskExecutor executor,
      SearchLimits limits,
      CheckpointJournal journal,
      Consumer<BoundsSnapshot> listener) {
    MethodRun run = new MethodRun(this, model, executor, limits, journal, listener);
    start.ifPresent(run::startFrom);
    return run.result();
  }
}
