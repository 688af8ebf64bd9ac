package dev.recourse.stochastic.method;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.benders.Benders;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.CutChoice;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.dual.DualDecomposition;
import dev.recourse.stochastic.extensive.Extensive;
import dev.recourse.stochastic.extensive.ExtensiveForm;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A way to solve a two-stage model to proven optimality. */
public enum SolutionMethod {
  BENDERS("benders"),
  D2("d2"),
  DUAL_DECOMPOSITION("dual-decomposition"),
  EXTENSIVE("extensive"),

  /** This and the next are searches of a {@link Formulation}. */
  BRANCH_AND_CUT("branch-and-cut"),
  BRANCH_CUT_AND_PRICE("branch-cut-and-price");

  /** Up to this many scenarios, the extensive form beats dual decomposition. */
  private static final int FEW_FOR_DUAL = 100;

  /** Up to this many, it beats a Benders master that has general integers to branch on. */
  private static final int FEW_FOR_BENDERS = 5;

  /** The most multipliers, one for each first-stage variable in each scenario. */
  private static final long MOST_MULTIPLIERS = 1_000_000;

  private final String word;

  SolutionMethod(String word) {
    this.word = word;
  }

  public static Optional<SolutionMethod> named(String word) {
    return Stream.of(values()).filter(method -> method.word.equals(word)).findFirst();
  }

  /** Returns those that are not tied to one family. */
  public static Set<SolutionMethod> general() {
    return EnumSet.range(BENDERS, EXTENSIVE);
  }

  /** Returns its name in options and results. */
  public String word() {
    return word;
  }

  /**
   * Returns the method that is expected to be fastest among those that are exact for the model. If
   * there is none, it is the one whose {@link #obstacle} says most.
   */
  public static SolutionMethod suiting(TwoStageModel model) {
    if (model.formulation().isPresent()) {
      return named(model.formulation().get().method()).orElseThrow();
    }
    if (model.distribution().whyNotListed().isPresent()
        || model.structure().isPresent()
        || model.unwritten().isPresent()) {
      return BENDERS;
    }
    SolutionMethod decomposition = BENDERS.obstacle(model).isEmpty() ? BENDERS : DUAL_DECOMPOSITION;
    boolean whole =
        decomposition.obstacle(model).isPresent()
            || model.scenarios() <= fewScenarios(decomposition, model);
    return whole && EXTENSIVE.obstacle(model).isEmpty() ? EXTENSIVE : decomposition;
  }

  /** Returns why the method cannot solve the model exactly, if it cannot. */
  public Optional<String> obstacle(TwoStageModel model) {
    if (model.formulation().isPresent() ? this != suiting(model) : !general().contains(this)) {
      return Optional.of(
          general().contains(this)
              ? "it has no scenarios to solve apart, and too many constraints to write out"
              : "it is the search of "
                  + (this == BRANCH_AND_CUT ? "orienteering with certain times" : "arc routing"));
    }
    Optional<String> unlisted = model.distribution().whyNotListed();
    if (unlisted.isPresent()) {
      return Optional.of(unlisted.get() + ", so it needs sampling: see 'recourse saa'");
    }
    if (this != BENDERS && general().contains(this) && model.unwritten().isPresent()) {
      return model.unwritten();
    }
    return switch (this) {
      case BENDERS ->
          model.hasIntegerRecourse()
              ? needsBinaryLinks(model).map(need -> "with integer recourse, " + need)
              : Optional.empty();
      case D2 ->
          needsBinaryLinks(model)
              .or(
                  () ->
                      Optional.of("the coefficients of second-stage variables must not be random")
                          .filter(unused -> !model.hasFixedRecourse()));
      case DUAL_DECOMPOSITION -> tooManyMultipliers(model);
      case EXTENSIVE -> ExtensiveForm.obstacle(model);
      case BRANCH_AND_CUT, BRANCH_CUT_AND_PRICE -> Optional.empty();
    };
  }

  /** Returns why the method cannot minimise a mean-CVaR objective exactly, if it cannot. */
  public Optional<String> obstacle(TwoStageModel model, Risk risk) {
    return obstacle(model)
        .or(
            () ->
                Optional.of("CVaR adds a continuous first-stage variable, its threshold")
                    .filter(unused -> this == D2 && !risk.isNeutral()));
  }

  /**
   * Solves on the calling thread, with the scenarios solved by {@code executor}.
   *
   * @param listener called often, on the calling thread
   * @throws BadInput if the model has an {@link #obstacle}
   * @throws SolverFailure if the master or a task fails for another cause than rounding errors
   */
  public SolveResult solve(
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      Consumer<BoundsSnapshot> listener) {
    return solve(model, CutChoice.AUTO, executor, limits, listener);
  }

  /** Does the same with a choice of cuts, which Benders and D² follow. */
  public SolveResult solve(
      TwoStageModel model,
      CutChoice cuts,
      TaskExecutor executor,
      SearchLimits limits,
      Consumer<BoundsSnapshot> listener) {
    return solve(model, Risk.NEUTRAL, cuts, executor, limits, listener);
  }

  /**
   * Does the same under a risk. The objective is then at least that of the plan, and within the gap
   * of it.
   */
  public SolveResult solve(
      TwoStageModel model,
      Risk risk,
      CutChoice cuts,
      TaskExecutor executor,
      SearchLimits limits,
      Consumer<BoundsSnapshot> listener) {
    return solve(model, risk, cuts, executor, limits, CheckpointJournal.NONE, listener);
  }

  /** Does the same, from the journal's checkpoint on. */
  public SolveResult solve(
      TwoStageModel model,
      Risk risk,
      CutChoice cuts,
      TaskExecutor executor,
      SearchLimits limits,
      CheckpointJournal journal,
      Consumer<BoundsSnapshot> listener) {
    Optional<String> obstacle = obstacle(model, risk);
    if (obstacle.isPresent()) {
      throw new BadInput(word + " cannot solve this model exactly: " + obstacle.get());
    }
    ScaledModel scaled = ScaledModel.of(model);
    CheckpointHandle checkpointHandle = new CheckpointHandle(journal, word, scaled, risk);
    return new MethodRun(
            this, new Run(scaled, risk, cuts, executor, limits, checkpointHandle, listener))
        .result();
  }

  /** Returns the method that carries on where rounding errors have stopped this one. */
  SolutionMethod understudy(TwoStageModel model) {
    return (this == EXTENSIVE ? Stream.of(BENDERS, DUAL_DECOMPOSITION) : Stream.of(EXTENSIVE))
        .filter(other -> other.obstacle(model).isEmpty())
        .findFirst()
        .orElse(this);
  }

  /** Searches a model whose relaxation is not unbounded. */
  TreeResult search(Run run, MasterProblem master) {
    return switch (this) {
      case BENDERS -> Benders.search(run, master);
      case D2 -> Benders.searchWithCommonCuts(run, master);
      case DUAL_DECOMPOSITION -> DualDecomposition.search(run, master);
      case EXTENSIVE -> Extensive.search(run, master);
      case BRANCH_AND_CUT, BRANCH_CUT_AND_PRICE ->
          throw new IllegalStateException("a formulation has no master");
    };
  }

  /** Returns the most scenarios at which the extensive form beats a decomposition. */
  private static int fewScenarios(SolutionMethod decomposition, TwoStageModel model) {
    if (decomposition == DUAL_DECOMPOSITION) {
      return FEW_FOR_DUAL;
    }
    if (hasGeneralIntegerLink(model)) {
      return FEW_FOR_BENDERS;
    }
    // With one scenario and no link, as in a plain MPS file, there is nothing to decompose.
    return model.linkingVariables().isEmpty() ? 1 : 0;
  }

  private static boolean hasGeneralIntegerLink(TwoStageModel model) {
    return model.linkingVariables().stream()
        .mapToObj(model.core().variables()::get)
        .anyMatch(variable -> variable.integer() && !variable.isBinary());
  }

  private static Optional<String> needsBinaryLinks(TwoStageModel model) {
    return model
        .nonBinaryLink()
        .map(
            variable ->
                "the first-stage variables that the second stage depends on must be binary, and '"
                    + variable.name()
                    + (variable.integer() ? "' is a general integer" : "' is continuous"));
  }

  private static Optional<String> tooManyMultipliers(TwoStageModel model) {
    long multipliers = (long) model.scenarios() * Math.max(1, model.core().firstVariables());
    return multipliers <= MOST_MULTIPLIERS
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "its scenarios times its first-stage variables are %,d, and the limit is %,d",
                multipliers,
                MOST_MULTIPLIERS));
  }
}
