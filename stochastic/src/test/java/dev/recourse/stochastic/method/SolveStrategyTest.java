package dev.recourse.stochastic.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SolveStrategyTest {
  private static final TwoStageModel MODEL = ModelClass.BINARY_THEN_MIXED.create(new Random(1));

  private static List<String> warnings(SolutionMethod method, Map<String, String> options) {
    List<String> warnings = new ArrayList<>();
    new SolveStrategy(Optional.of(method), new OptionValues(options), Risk.NEUTRAL)
        .warnOfIdleOptions(MODEL, warnings::add);
    return warnings;
  }

  @Test
  void theMethodsComeInTheOrderOfTheirNames() {
    assertThat(SolutionMethod.all())
        .map(SolutionMethod::name)
        .containsExactly("benders", "d2", "dantzig-wolfe", "dual-decomposition", "extensive");
  }

  @Test
  void anOptionOfAnotherMethodIsReportedUnlessItHasItsDefault() {
    assertThat(
            warnings(
                new ExtensiveFormMethod(), Map.of("strengthen", "gmi", "no-master-cuts", "true")))
        .containsExactly(
            "--strengthen gmi has no effect: it is for benders and d2, and the method is extensive",
            "--no-master-cuts has no effect: it is for benders and d2, and the method is extensive");
    assertThat(
            warnings(
                new ExtensiveFormMethod(), Map.of("strengthen", "auto", "no-master-cuts", "false")))
        .isEmpty();
    assertThat(warnings(new BendersMethod(), Map.of("no-master-cuts", "true"))).isEmpty();
  }

  @Test
  void theStandbyIsTheBestExactMethodOfItsKind() {
    assertThat(SolutionMethod.standby(MODEL, true)).contains(new BendersMethod());
    assertThat(SolutionMethod.standby(MODEL, false)).contains(new ExtensiveFormMethod());
  }

  @Test
  void aMethodFromElsewhereAddsItsPartToASolveAndKeepsItInCopies() {
    SolutionMethod outside =
        new SolutionMethod() {
          @Override
          public String name() {
            return "outside";
          }

          @Override
          public TreeResult search(MethodContext context) {
            return new BendersMethod().search(context).withCuts("marks", 7);
          }

          @Override
          public ResultPart part(SolveResult result, OptionValues options) {
            return ResultPart.NONE.withField(
                "marks", result.statistics().cuts().getOrDefault("marks", 0L));
          }
        };
    try (TaskExecutor executor = new RecordingExecutor(MODEL, 1, 100)) {
      SolveResult result = outside.solve(MODEL, executor, SearchLimits.NONE, snapshot -> {});
      assertThat(result.with(BoundsSnapshot.START, SolveStatistics.NONE).part().fields())
          .containsEntry("marks", 7L);
    }
  }
}
