package dev.recourse.stochastic.extensive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.highs.HighsSolve;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.outside.OutsideProblem;
import dev.recourse.engine.outside.OutsideSolver;
import dev.recourse.engine.scip.ScipSolve;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.decomposition.ExtensiveLp;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.method.MethodClaim;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each outside solver, whatever the size of the form, with known plans and narrowed bounds. */
class ExtensiveFormSearchTest {
  private static final int TRIALS = Integer.getInteger("trials", 15);
  private static final List<OutsideSolver> SOLVERS = List.of(HighsSolve::solve, ScipSolve::solve);

  /** The method with given solvers, after an edit of the master's bounds. */
  private record Rigged(List<OutsideSolver> solvers, Consumer<MethodContext> edit)
      implements SolutionMethod {
    @Override
    public String name() {
      return "extensive";
    }

    @Override
    public Optional<String> obstacle(TwoStageModel model) {
      return Optional.empty();
    }

    @Override
    public MethodClaim claim(TwoStageModel model, OptionValues options) {
      return MethodClaim.FAIR;
    }

    @Override
    public TreeResult search(MethodContext context) {
      edit.accept(context);
      return ExtensiveFormMethod.search(context, whole -> solvers);
    }
  }

  private static SolveResult solve(
      TwoStageModel model, SolutionMethod method, Optional<FeasibleSolution> start) {
    try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
      return SolveStrategy.USUAL
          .by(method)
          .solve(model, start, executor, SearchLimits.NONE, CheckpointJournal.NONE, snapshot -> {});
    }
  }

  private static TwoStageModel model(ModelClass kind, int seed) {
    return kind.create(new Random(new SplittableRandom(seed).nextLong()));
  }

  /** Fixes the first variable at its value in the known plan, or at the next whole value. */
  private static Consumer<MethodContext> narrowing(int shift) {
    return context -> {
      LpModel lp = context.master().orElseThrow().lp;
      double value = context.checkpoints().saved().incumbent().orElseThrow().values().at(0) + shift;
      lp.setColumnBounds(0, Math.max(value, lp.lower(0)), Math.min(value, lp.upper(0)));
    };
  }

  @ParameterizedTest
  @EnumSource(ModelClass.class)
  void eachSolverProvesTheOptimumWhereverTheKnownPlanLies(ModelClass kind) {
    for (int seed = 0; seed < TRIALS; seed++) {
      TwoStageModel model = model(kind, seed);
      double optimum = new Reference(model).optimum();
      for (OutsideSolver solver : SOLVERS) {
        SolveResult first =
            solve(model, new Rigged(List.of(solver), context -> {}), Optional.empty());
        Reference.assertProves(first, optimum);
        Reference.assertTrueValue(model, first);
        for (int shift = 0; shift <= 1 && Double.isFinite(optimum); shift++) {
          FeasibleSolution best =
              new FeasibleSolution(model.core().plan(first.firstStage()), first.cost());
          Reference.assertProves(
              solve(model, new Rigged(List.of(solver), narrowing(shift)), Optional.of(best)),
              optimum);
        }
      }
    }
  }

  @Test
  void aKnownPlanReachesTheSolverWithItsRecourseAndAFailureBringsTheSecondOpinion() {
    List<OutsideProblem> asked = new ArrayList<>();
    OutsideSolver failing =
        (problem, goesOn) -> {
          asked.add(problem);
          throw new NumericalFailure("no answer");
        };
    for (int seed = 0; seed < TRIALS; seed++) {
      TwoStageModel model = model(ModelClass.MIXED_THEN_MIXED, seed);
      SolveResult first = solve(model, new ExtensiveFormMethod(), Optional.empty());
      if (first.status() == SolveStatus.OPTIMAL) {
        FeasibleSolution best =
            new FeasibleSolution(model.core().plan(first.firstStage()), first.cost());
        Reference.assertProves(
            solve(
                model,
                new Rigged(List.of(failing, HighsSolve::solve), context -> {}),
                Optional.of(best)),
            first.cost());
      }
    }
    assertThat(asked)
        .filteredOn(problem -> !problem.integers().isEmpty())
        .isNotEmpty()
        .allMatch(problem -> problem.start().isPresent());
  }

  @Test
  void theLpIsTheFormThatIsExported() {
    for (int seed = 0; seed < 4 * TRIALS; seed++) {
      TwoStageModel model = model(ModelClass.MIXED_THEN_MIXED, seed);
      TwoStageModel written =
          new TwoStageModel(ExtensiveForm.of(model), new Distribution(List.of(), List.of()));
      MasterProblem expected = new MasterProblem(written, new double[0], false);
      try (ExtensiveLp whole = new ExtensiveLp(model, false)) {
        assertThat(whole.integers).isEqualTo(expected.integers);
        assertThat(numbers(whole.lp, whole.scale)).isEqualTo(numbers(expected.lp, 1));
      }
    }
  }

  private static List<Object> numbers(LpModel lp, double scale) {
    List<Object> numbers = new ArrayList<>();
    for (int column = 0; column < lp.columns(); column++) {
      numbers.add(SparseVector.of(lp.cost(column) / scale, lp.lower(column), lp.upper(column)));
    }
    for (int row = 0; row < lp.rows(); row++) {
      numbers.add(List.of(lp.row(row), lp.rowLower(row), lp.rowUpper(row)));
    }
    return numbers;
  }
}
