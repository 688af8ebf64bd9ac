package dev.recourse.stochastic.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.D2Method;
import dev.recourse.stochastic.dual.DualDecompositionMethod;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.RandomModels;
import dev.recourse.stochastic.model.Reference;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
  private static final List<String> AWKWARD =
      List.of(
          "a b",
          "a_b",
          "*",
          "",
          "RHS",
          "rhs",
          "RHS1",
          "RIGHT",
          "OBJECTIVE",
          "BOUND",
          "RANGE",
          "RANGES",
          "BOUNDS",
          "ENDATA",
          "'MARKER'",
          "SC",
          "BL",
          "UP",
          "LO",
          "ROWS",
          "COLUMNS",
          "INDEP",
          "BLOCKS",
          "SCENARIOS",
          "CHANCE",
          "NAME",
          "SOS",
          "PERIODS",
          "FIRST",
          "SECOND",
          "ROOT",
          "OBJSENSE",
          "1",
          "2",
          "0.5",
          "1e30",
          "inf",
          "y2@1",
          "é");

  private static TwoStageModel staged(
      TwoStageModel model,
      List<Variable> variables,
      List<Constraint> rows,
      int first,
      int firstRows) {
    CoreModel core = model.core();
    return new TwoStageModel(
        new CoreModel(
            core.name(), core.sense(), core.constant(), variables, rows, first, firstRows),
        model.distribution());
  }

  private static TwoStageModel renamed(TwoStageModel model, Supplier<String> names) {
    CoreModel core = model.core();
    return staged(
        model,
        core.variables().stream()
            .map(v -> new Variable(names.get(), v.cost(), v.lower(), v.upper(), v.integer()))
            .toList(),
        core.constraints().stream()
            .map(r -> new Constraint(names.get(), r.terms(), r.rightSide(), r.below(), r.above()))
            .toList(),
        core.firstVariables(),
        core.firstConstraints());
  }

  private static TwoStageModel throughMps(TwoStageModel model) throws IOException {
    StringWriter text = new StringWriter();
    new MpsWriter(ExtensiveForm.of(model)).write(text);
    return MpsFamily.input(new InputFile("m.mps", text.toString().getBytes(StandardCharsets.UTF_8)))
        .read(warning -> {});
  }

  @ParameterizedTest
  @EnumSource
  void smpsReadsBackTheSame(ModelClass kind) {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      TwoStageModel model = kind.create(random);
      assertThat(Smps.scenarios(Smps.of(model).read())).isEqualTo(Smps.scenarios(model));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theExtensiveFormReadsBackToTheSameOptimum(ModelClass kind) throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 15; trial++) {
      TwoStageModel model = kind.create(random);
      assertThat(new Reference(throughMps(model)).optimum())
          .isCloseTo(new Reference(model).optimum(), within(1e-6));
    }
  }

  @Test
  void noNameChangesWhatIsReadBack() {
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      TwoStageModel model =
          renamed(RandomModels.create(random), () -> AWKWARD.get(random.nextInt(AWKWARD.size())));
      assertThat(Smps.scenarios(renamed(Smps.of(model).read(), () -> "")))
          .as(Smps.of(model).toString())
          .isEqualTo(Smps.scenarios(renamed(model, () -> "")));
    }
  }

  @Test
  void aStageMayBeEmpty() throws IOException {
    TwoStageModel plain = Smps.PLAIN.read();
    TwoStageModel allLater =
        staged(plain, plain.core().variables(), plain.core().constraints(), 0, 0);
    for (TwoStageModel model : List.of(allLater, throughMps(plain))) {
      assertThat(Smps.scenarios(Smps.of(model).read())).isEqualTo(Smps.scenarios(model));
      for (SolutionMethod method :
          List.of(
              new BendersMethod(),
              new D2Method(),
              new DualDecompositionMethod(),
              new ExtensiveFormMethod())) {
        try (TaskExecutor executor = new ThreadExecutor(model, 1)) {
          Reference.assertProves(
              method.solve(model, executor, SearchLimits.NONE, snapshot -> {}),
              new Reference(model).optimum());
        }
      }
    }
  }
}
