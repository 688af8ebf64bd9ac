package dev.recourse.worker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.recourse.ScenarioBases;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.TaskSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisCodecTest {
  private static final int SIZE = 300;

  /** Two scenarios of a covering problem whose right sides have nothing in common. */
  private static TwoStageModel covering() {
    Random random = new Random(1);
    List<Variable> variables = new ArrayList<>(List.of(Variable.nonNegative("x", 1)));
    List<Constraint> rows = new ArrayList<>();
    for (int row = 0; row < SIZE; row++) {
      variables.add(Variable.nonNegative("y" + row, random.nextDouble(1, 9)));
      SparseVector terms = SparseVector.EMPTY.with(0, 1);
      for (int entry = 0; entry < 5; entry++) {
        terms = terms.with(1 + random.nextInt(SIZE), random.nextDouble(1, 5));
      }
      rows.add(Constraint.atLeast("row" + row, terms, 0));
    }
    List<Outcome> outcomes =
        Stream.generate(
                () ->
                    new Outcome(
                        0.5,
                        IntStream.range(0, SIZE).toArray(),
                        random.doubles(SIZE, 0, 9).toArray()))
            .limit(2)
            .toList();
    return new TwoStageModel(
        new CoreModel("covering", Sense.MIN, 0, variables, rows, 1, 0),
        new Distribution(
            IntStream.range(0, SIZE).mapToObj(RandomEntry::rightSide).toList(), List.of(outcomes)));
  }

  @Test
  void anotherWorkerNeedsNoPivotFromTheBasesThatItIsSent() {
    TwoStageModel model = covering();
    Task task = Task.of(new RelaxedTask(Strengthening.NONE), SparseVector.EMPTY, 0, 2);
    try (TaskSolver first = new TaskSolver(new ModelCache(model));
        TaskSolver second = new TaskSolver(new ModelCache(model))) {
      assertThat(first.solve(task, "", StopSignal.NEVER, StopSignal.NEVER).effort().bunched())
          .isZero();
      List<ScenarioBasis> sent = BasisCodec.collect(task.slices(), first.bases(task).orElseThrow());
      BasisCodec.store(sent, second.bases(task).orElseThrow());
      assertThat(second.solve(task, "", StopSignal.NEVER, StopSignal.NEVER).effort().bunched())
          .isEqualTo(2);
    }
  }

  /** The recourse has nothing to presolve, so no presolved LP is there to refuse a basis first. */
  @ParameterizedTest
  @ValueSource(strings = {"", "01", "000000", "010101", "020202", "01010101"})
  void aBasisOfAnySizeOrShapeLeavesTheCostAsItIs(String states) {
    List<Variable> variables =
        List.of(
            Variable.nonNegative("x", 1),
            Variable.nonNegative("y", 2),
            Variable.nonNegative("z", 5));
    List<Constraint> rows = List.of(Constraint.atLeast("need", SparseVector.of(1, 1, 1), 3));
    TwoStageModel model =
        new TwoStageModel(
            new CoreModel("one row", Sense.MIN, 0, variables, rows, 1, 0),
            new Distribution(List.of(), List.of()));
    Task task = Task.of(new RelaxedTask(Strengthening.NONE), SparseVector.EMPTY, 0, 1);
    try (TaskSolver solver = new TaskSolver(new ModelCache(model))) {
      BasisCodec.store(
          List.of(ScenarioBasis.newBuilder().setStates(ByteString.fromHex(states)).build()),
          solver.bases(task).orElseThrow());

      assertThat(solver.solve(task, "", StopSignal.NEVER, StopSignal.NEVER).slices().get(0))
          .isInstanceOfSatisfying(
              SliceResult.Value.class, value -> assertThat(value.relaxed()).isEqualTo(6));
    }
  }

  @Test
  void aDamagedBasisIsIgnored() {
    Task task = Task.of(new RelaxedTask(Strengthening.NONE), SparseVector.EMPTY, 0, 2);
    try (TaskSolver solver = new TaskSolver(new ModelCache(covering()))) {
      ScenarioBases bases = solver.bases(task).orElseThrow();
      ScenarioBasis.Builder basis =
          ScenarioBasis.newBuilder().setStates(ByteString.copyFrom(new byte[] {1}));
      BasisCodec.store(
          List.of(
              basis.clone().addWeights(Float.NaN).build(),
              basis.clone().addWeights(1).addWeights(1).build(),
              basis.clone().setStates(ByteString.copyFrom(new byte[] {7})).build()),
          bases);
      assertThat(bases.of(0)).isNull();
    }
  }
}
