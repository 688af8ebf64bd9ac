package dev.recourse.problems.interdiction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.benders.StrengtheningChoice;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.extensive.ExtensiveFormMethod;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.recourse.BoundTask;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterdictionFamilyTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final GridGenerator FORK =
      new GridGenerator("a b 0.5 0.1\na c 0.4 0.1\n", "b d 0.8\nc d 0.9\n", "a d 0.75\nb d 0.25\n");

  private static TwoStageModel read(
      GridGenerator files, Consumer<String> warnings, Map<String, String> options) {
    return InterdictionFamily.input(
            file("sensors", files.sensors()),
            file("arcs", files.arcs()),
            file("trips", files.trips()),
            options)
        .read(warnings);
  }

  private static TwoStageModel read(GridGenerator files, int budget) {
    return read(files, warning -> {}, Map.of("budget", "" + budget));
  }

  private static InputFile file(String name, String text) {
    return new InputFile(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private static TwoStageModel asLp(TwoStageModel model) {
    return new TwoStageModel(model.core(), model.distribution());
  }

  /** Returns a network with cycles, loops, parallel arcs, certain arcs and trips with no path. */
  private static GridGenerator tangle(Random random) {
    int nodes = 7;
    StringBuilder sensors = new StringBuilder();
    StringBuilder arcs = new StringBuilder();
    for (int arc = 0; arc < 16; arc++) {
      int open = Math.min(10, random.nextInt(13));
      String line = (arc % nodes) + " " + random.nextInt(nodes) + " " + open / 10.0;
      if (arc % 2 == 0) {
        sensors.append(line + " " + open * random.nextInt(4) / 30.0 + "\n");
      } else {
        arcs.append(line + "\n");
      }
    }
    StringBuilder trips = new StringBuilder();
    for (int trip = 0; trip < 10; trip++) {
      trips.append(random.nextInt(nodes) + " " + random.nextInt(3) + " 0.1\n");
    }
    return new GridGenerator(sensors.toString(), arcs.toString(), trips.toString());
  }

  private static List<SliceResult.Value> cuts(
      RecourseEvaluator evaluator, TaskKind kind, double[] at) {
    List<Task.Slice> trips =
        IntStream.range(0, 10).mapToObj(trip -> new Task.Slice(trip, trip + 1, INFINITY)).toList();
    Task task = new Task(kind, SparseVector.of(at), trips, INFINITY, false);
    return evaluator.evaluate(task, "", StopSignal.NEVER).slices().stream()
        .map(SliceResult.Value.class::cast)
        .toList();
  }

  private static double valueAt(SliceResult.Value cut, double[] from, double[] at) {
    return cut.relaxed() + cut.slope().dot(at) - cut.slope().dot(from);
  }

  private static double[] plan(int bits) {
    return IntStream.range(0, 8).mapToDouble(sensor -> (bits >> sensor) & 1).toArray();
  }

  private static SolveResult solve(
      TwoStageModel model, SolutionMethod method, StrengtheningChoice strengthen) {
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      return new SolveStrategy(
              Optional.of(method),
              OptionValues.NONE.with(BendersMethod.STRENGTHEN, strengthen),
              Risk.NEUTRAL)
          .solve(model, executor, SearchLimits.NONE, CheckpointJournal.NONE, snapshot -> {});
    }
  }

  @Test
  void pathSearchesGiveTheLpsValuesAndTheirCutsKeepEveryPlan() {
    Random random = new Random(1);
    int raised = 0;
    for (int trial = 0; trial < 40; trial++) {
      TwoStageModel model = read(tangle(random), 8);
      try (RecourseEvaluator paths = new RecourseEvaluator(model);
          RecourseEvaluator lp = new RecourseEvaluator(asLp(model))) {
        List<List<SliceResult.Value>> truth =
            IntStream.range(0, 256)
                .mapToObj(bits -> cuts(lp, new ExactTask(), plan(bits)))
                .toList();
        List<SliceResult.Value> least = cuts(paths, new BoundTask(), plan(0));
        for (int round = 0; round < 6; round++) {
          boolean binary = round % 3 == 0;
          double[] at =
              binary
                  ? plan(random.nextInt(256))
                  : random.doubles(8, -0.3, 1).map(x -> Math.max(0, x)).toArray();
          List<SliceResult.Value> wanted = cuts(lp, new RelaxedTask(Strengthening.NONE), at);
          List<SliceResult.Value> plain = cuts(paths, new RelaxedTask(Strengthening.NONE), at);
          List<SliceResult.Value> steps =
              cuts(paths, new RelaxedTask(Strengthening.IMPLIED_BOUNDS), at);
          for (int trip = 0; trip < 10; trip++) {
            double value = wanted.get(trip).relaxed();
            assertThat(plain.get(trip).relaxed()).isCloseTo(value, within(1e-10));
            assertThat(steps.get(trip).relaxed())
                .isBetween(value - 1e-10, binary ? value + 1e-10 : 1);
            assertThat(steps.get(trip).exact().isPresent()).isEqualTo(binary);
            raised += steps.get(trip).relaxed() > value + 1e-4 ? 1 : 0;
            for (int bits = 0; bits < 256; bits++) {
              double highest =
                  Math.max(
                      valueAt(plain.get(trip), at, plan(bits)),
                      valueAt(steps.get(trip), at, plan(bits)));
              assertThat(Math.max(highest, least.get(trip).relaxed()))
                  .isLessThanOrEqualTo(truth.get(bits).get(trip).relaxed() + 1e-10);
            }
          }
        }
      }
    }
    assertThat(raised).isGreaterThan(20);
  }

  @ParameterizedTest
  @EnumSource
  void eachStrengtheningMatchesTheExtensiveForm(StrengtheningChoice strengthen) {
    for (int seed = 1; seed <= 3; seed++) {
      TwoStageModel model = read(GridGenerator.random(3, 5, 9, seed), 1 + seed);
      double optimum =
          solve(asLp(model), new ExtensiveFormMethod(), StrengtheningChoice.NONE)
              .snapshot()
              .objective()
              .orElseThrow();
      for (TwoStageModel form : List.of(model, asLp(model))) {
        SolveResult result = solve(form, new BendersMethod(), strengthen);
        assertThat(result.status()).isEqualTo(SolveStatus.OPTIMAL);
        assertThat(result.snapshot().objective().orElseThrow()).isCloseTo(optimum, within(1e-7));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, , 0.5", "1, , 0.47", "2, , 0.2675", "2, 0, 0.2", "2, 0.5, 0.35"})
  void theEvaderTakesThePathOnWhichItIsLeastLikelyToBeSeen(
      String budget, String factor, double unseen) {
    Map<String, String> options =
        factor == null
            ? Map.of("budget", budget)
            : Map.of("budget", budget, "sensor-factor", factor);
    SolveResult result =
        solve(read(FORK, warning -> {}, options), new BendersMethod(), StrengtheningChoice.AUTO);
    assertThat(result.snapshot().objective().orElseThrow()).isCloseTo(unseen, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\r\n", "\r", "\r\n", " # note\n"})
  void anyLineEndGivesTheSameModelAndTheSameLineNumbers(String end) {
    UnaryOperator<String> saved = text -> text.replace(" ", "\t\t").replace("\n", end);
    GridGenerator files =
        new GridGenerator(
            saved.apply(FORK.sensors()), saved.apply(FORK.arcs()), saved.apply(FORK.trips()));
    assertThat(read(files, 1).realised(1)).isEqualTo(read(FORK, 1).realised(1));
    assertThatThrownBy(
            () -> read(new GridGenerator(files.sensors(), files.arcs() + "x", files.trips()), 1))
        .hasMessageStartingWith("arcs, line 3: the file ends before the arc's end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.4 0.1|0.4 0.5|sensors, line 2: the chance of passing a sensor unseen must be from 0 to 0.4",
        "0.5 0.1|0.5|sensors, line 1: the line ends before the chance of passing a sensor unseen",
        "c d 0.9|c d 90|arcs, line 2: the chance of passing unseen must be from 0 to 1, not '90'",
        "b d 0.8|b d 0.8 0.1|arcs, line 1: expected 'from to r' alone, and then found '0.1'",
        "b d 0.25|e d 0.25|trips, line 2: the origin 'e' is on no arc",
        "0.25|0.5|trips: the probabilities sum to 1.25000; --normalize-probabilities"
      })
  void aBadFileIsNamedWithItsLineAndCause(String good, String bad, String message) {
    GridGenerator files =
        new GridGenerator(
            FORK.sensors().replace(good, bad),
            FORK.arcs().replace(good, bad),
            FORK.trips().replace(good, bad));
    assertThatThrownBy(() -> read(files, 1))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void chancesNearTheToleranceGetAWarning() {
    List<String> warnings = new ArrayList<>();
    read(GridGenerator.random(2, 40, 50, 1), warnings::add, Map.of("budget", "3"));
    assertThat(warnings).singleElement().asString().contains("within 1e-07 of each other");
  }

  @Test
  void oddTripsAreSolvedWithAWarning() {
    List<String> warnings = new ArrayList<>();
    TwoStageModel model =
        read(
            new GridGenerator(FORK.sensors(), FORK.arcs(), "d a 30\nb d 10\n"),
            warnings::add,
            Map.of("budget", "0", "normalize-probabilities", "true"));
    assertThat(warnings).hasSize(2).last().isEqualTo("trips: no path serves 1 of the 2 trips");
    assertThat(
            solve(model, new BendersMethod(), StrengtheningChoice.AUTO)
                .snapshot()
                .objective()
                .orElseThrow())
        .isCloseTo(0.2, within(1e-12));
  }
}
