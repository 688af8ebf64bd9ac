package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * A way to solve a model to proven optimality. Methods are found through {@link
 * java.util.ServiceLoader}. One instance serves every solve of a process, so it holds no state.
 */
public interface SolutionMethod {
  /** Returns its name in options, results and checkpoints. */
  String name();

  /** Searches a model to which it has no obstacle, and whose relaxation is not unbounded. */
  TreeResult search(MethodContext context);

  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * Returns why it cannot solve the model exactly, if it cannot. By default it can solve every
   * model whose scenarios can be listed and whose rows are all written out.
   */
  default Optional<String> obstacle(TwoStageModel model) {
    return lacksScenarios(model).or(model::unwritten);
  }

  /** Does the same for a mean-CVaR objective. */
  default Optional<String> obstacle(TwoStageModel model, Risk risk) {
    return obstacle(model);
  }

  /**
   * Returns its claim to go first under {@code auto}, which also orders the later trials. A method
   * that has an obstacle should make one only if that obstacle is the best explanation of why the
   * model cannot be solved.
   */
  default MethodClaim claim(TwoStageModel model, OptionValues options) {
    return MethodClaim.NONE;
  }

  /**
   * Returns whether it gives plans and a bound for a model to which it has an obstacle. Under
   * {@code auto} it may then go first, and an exact method closes what gap is left.
   */
  default boolean scouts(TwoStageModel model) {
    return false;
  }

  /**
   * Returns the counted work that it needs before its bound says anything, if {@code auto} should
   * try it on this model when another method stalls.
   */
  default OptionalLong leastTrial(TwoStageModel model) {
    return OptionalLong.empty();
  }

  /** Returns its claim to carry on where rounding errors have stopped another method. */
  default MethodClaim standbyClaim() {
    return MethodClaim.NONE;
  }

  /**
   * Returns whether it solves the scenarios apart. A method that hands the whole model to an
   * outside solver does not, and reports no plan or bound until that solver stops.
   */
  default boolean decomposes() {
    return true;
  }

  /** Warns of those of its own options that will have no effect on the model. */
  default void warnOfIdleOptions(
      TwoStageModel model, OptionValues options, Consumer<String> warnings) {}

  /** Returns what it adds to the result of a solve, or to that of all the samples of a study. */
  default ResultPart part(SolveResult result, OptionValues options) {
    return ResultPart.NONE;
  }

  /** Minimises the mean with its default options and no checkpoints. */
  default SolveResult solve(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      Consumer<BoundsSnapshot> listener) {
    return SolveStrategy.USUAL
        .by(this)
        .solve(model, executor, limits, CheckpointJournal.NONE, listener);
  }

  /** Returns the general methods and then those of single families, each sorted by name. */
  static List<SolutionMethod> all() {
    return InstalledMethods.ALL;
  }

  static Optional<SolutionMethod> named(String name) {
    return all().stream().filter(method -> method.name().equals(name)).findFirst();
  }

  /**
   * Returns the method that is expected to be fastest among those that are exact for the model. If
   * there is none, it is the one whose obstacle says most.
   */
  static SolutionMethod suiting(TwoStageModel model) {
    return InstalledMethods.suiting(model, OptionValues.NONE, Risk.NEUTRAL);
  }

  /** Returns the exact method with the best {@link #standbyClaim} among those of one kind. */
  static Optional<SolutionMethod> standby(TwoStageModel model, boolean decomposes) {
    return InstalledMethods.strongest(
        method ->
            method.decomposes() == decomposes && method.obstacle(model).isEmpty()
                ? method.standbyClaim()
                : MethodClaim.NONE);
  }

  /** Returns why the model has no list of scenarios to go through, if it has none. */
  static Optional<String> lacksScenarios(TwoStageModel model) {
    return model.formulation().isPresent()
        ? Optional.of("it has no scenarios to solve apart, and too many constraints to write out")
        : needsSampling(model);
  }

  /** Returns why the model can be solved only through samples, if that is so. */
  static Optional<String> needsSampling(TwoStageModel model) {
    return model
        .distribution()
        .whyNotListed()
        .map(why -> why + ", so it needs sampling: see 'recourse saa'");
  }
}
