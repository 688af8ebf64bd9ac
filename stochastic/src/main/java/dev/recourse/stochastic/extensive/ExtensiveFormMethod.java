package dev.recourse.stochastic.extensive;

import dev.recourse.engine.highs.HighsSolve;
import dev.recourse.engine.lp.NativeWork;
import dev.recourse.engine.outside.OutsideSolver;
import dev.recourse.engine.scip.ScipSolve;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Solves all scenarios as one program. */
public record ExtensiveFormMethod() implements SolutionMethod {
  /**
   * On a few hundred rows the time goes to the tree, where SCIP measures up to three times as fast.
   * On thousands it goes to the root, where HiGHS has good plans and bounds far sooner.
   */
  private static final int MOST_ROWS_FOR_SCIP = 1000;

  /** A form with so few copies of the second stage is too small for a decomposition to gain on. */
  private static final int FEW_COPIES = 10;

  @Override
  public String name() {
    return "extensive";
  }

  @Override
  public Optional<String> obstacle(TwoStageModel model) {
    return SolutionMethod.lacksScenarios(model).or(() -> ExtensiveForm.obstacle(model));
  }

  /**
   * It goes first where there is nothing to decompose, as in a plain MPS file. It does so too where
   * links are not binary, so that a decomposition must branch long, and one round of it costs
   * nearly as much as the whole form.
   */
  @Override
  public MethodClaim claim(TwoStageModel model, OptionValues options) {
    if (obstacle(model).isPresent()) {
      return MethodClaim.NONE;
    }
    boolean generalLinks =
        model.hasIntegerRecourse()
            ? model.nonBinaryLink().isPresent()
            : model.integerLinks().stream()
                .anyMatch(link -> !model.core().variables().get(link).isBinary());
    boolean first =
        generalLinks
            ? model.scenarios() <= FEW_COPIES
            : model.scenarios() == 1 && model.linkingVariables().isEmpty();
    return first ? MethodClaim.FASTEST : MethodClaim.SLOW;
  }

  @Override
  public OptionalLong leastTrial(TwoStageModel model) {
    if (obstacle(model).isPresent()) {
      return OptionalLong.empty();
    }
    CoreModel core = model.core();
    long rows =
        core.firstConstraints()
            + (long) model.scenarios() * (core.constraints().size() - core.firstConstraints());
    long columns =
        core.firstVariables()
            + (long) model.scenarios() * (core.variables().size() - core.firstVariables());
    return OptionalLong.of(
        NativeWork.ofRoot(rows, columns, ExtensiveForm.size(model) - rows - columns));
  }

  @Override
  public MethodClaim standbyClaim() {
    return MethodClaim.FAIR;
  }

  @Override
  public boolean decomposes() {
    return false;
  }

  @Override
  public TreeResult search(MethodContext context) {
    return search(context, ExtensiveFormMethod::solversFor);
  }

  static TreeResult search(
      MethodContext context, Function<ExtensiveLp, List<OutsideSolver>> solvers) {
    MasterProblem master = context.master().orElseThrow();
    TwoStageModel model = context.views().model();
    try (ExtensiveLp whole = new ExtensiveLp(model, master, context.limits())) {
      PlanCosting costing =
          new PlanCosting(
              whole,
              master,
              (plan, stop) -> context.passes().costed(context.views(), master, plan, stop),
              context.limits());
      return new ExtensiveFormSearch(
              whole,
              master.lp.columns(),
              costing,
              context.limits(),
              context.progress(),
              context.checkpoints(),
              context.doubts())
          .solve(solvers.apply(whole), (plan, stop) -> PlanCompletion.of(whole, model, plan, stop));
    }
  }

  /** Returns the solver that suits the form, and then the one for a second opinion. */
  private static List<OutsideSolver> solversFor(ExtensiveLp whole) {
    if (whole.integers.isEmpty()) {
      return List.of(HighsSolve::solve);
    }
    return whole.lp.rows() <= MOST_ROWS_FOR_SCIP
        ? List.of(ScipSolve::solve, HighsSolve::solve)
        : List.of(HighsSolve::solve, ScipSolve::solve);
  }
}
