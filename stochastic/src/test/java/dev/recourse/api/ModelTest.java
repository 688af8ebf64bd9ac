package dev.recourse.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Random values in every place, some of them several to a number. */
  private static Model tangle() {
    Model model = new Model("tangle");
    Variable x = model.firstStage().integer("x", 0, 8);
    Variable y = model.secondStage().nonNegative("y");
    Scenarios table = model.scenarios(0.25, 0.75);
    RandomValue a = table.values(1, 3);
    RandomValue b = table.values(4, 0);
    RandomValue c = model.equallyLikelyScenarios(3).values(0, 1, 5);
    model.subjectTo(
        "need", y.plus(a.plus(c).times(x).times(0.5)).atLeast(a.plus(b).plus(c.times(2)).plus(3)));
    model.minimize(
        Expression.sum(x.times(c.plus(a).minus(2)), y.times(b.plus(c).plus(1)), a, c.times(-1))
            .plus(7));
    return model;
  }

  private static double tangleCost(int x) {
    double mean = 0;
    for (double[] row : new double[][] {{0.25, 1, 4}, {0.75, 3, 0}}) {
      double a = row[1];
      double b = row[2];
      for (double c : new double[] {0, 1, 5}) {
        mean +=
            row[0]
                / 3
                * (x * (c + a - 2)
                    + Math.max(0, a + b + 2 * c + 3 - (a + c) * x / 2) * (b + c + 1)
                    + a
                    - c
                    + 7);
      }
    }
    return mean;
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "benders", "dual-decomposition", "extensive"})
  void randomValuesMayAppearAnywhere(String method) {
    Solution best = new Solver().gap(0).method(method).solve(tangle());
    assertThat(best.status()).isEqualTo(Solution.Status.OPTIMAL);
    assertThat(best.objective().orElseThrow())
        .isCloseTo(
            IntStream.rangeClosed(0, 8).mapToDouble(ModelTest::tangleCost).min().orElseThrow(),
            within(1e-6));
  }

  @Test
  void aContinuousValueIsTheSameWhereverItAppears() {
    Model model = new Model("");
    RandomValue value = model.normal(10, 3);
    Variable high = model.secondStage().continuous("high", -INFINITY, INFINITY);
    Variable low = model.secondStage().continuous("low", -INFINITY, INFINITY);
    model.subjectTo("high", high.atLeast(value.times(2).plus(5)));
    model.subjectTo("low", low.atMost(value));
    model.minimize(high.minus(low.times(2)));
    assertThat(new Solver().evaluate(model, Map.of(), 200).quantiles().values())
        .hasSize(7)
        .allSatisfy(cost -> assertThat(cost).isCloseTo(5, within(1e-9)));
    assertThatThrownBy(() -> new Solver().solve(model))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining("Solver.approximate");
  }

  @Test
  void aLongSumIsBuiltTermByTerm() {
    Model model = new Model("");
    Variable x = model.firstStage().binary("x");
    Expression sum = Expression.of(0);
    for (int term = 0; term < 200_000; term++) {
      sum = sum.plus(x);
    }
    model.maximize(sum);
    assertThat(new Solver().solve(model).objective()).hasValue(200_000);
  }

  @Test
  void theListenerMayCancel() {
    Cancellation stop = new Cancellation();
    Solution stopped =
        new Solver()
            .method("benders")
            .cancellation(stop)
            .listener(progress -> stop.cancel())
            .solve(tangle());
    assertThat(stopped.wasCutShort()).isTrue();
    assertThat(stopped.status()).isEqualTo(Solution.Status.UNKNOWN);
    assertThat(stopped.plan()).isEmpty();
  }

  @Test
  void misuseIsNamed() {
    Model model = new Model("m");
    Variable x = model.firstStage().binary("x");
    Map<String, Runnable> misuses =
        Map.of(
            "not linear", () -> x.times(x.plus(1)),
            "already a variable", () -> model.secondStage().binary("x"),
            "another model", () -> new Model("").minimize(x),
            "sum to 0.9", () -> model.scenarios(0.4, 0.5),
            "each of 2 scenarios", () -> model.equallyLikelyScenarios(2).values(1),
            "not NaN", () -> x.times(Double.NaN),
            "whole number", () -> new Solver().evaluate(model, Map.of(x, 0.5), 10),
            "no recourse function named 'absent'",
                () -> {
                  Model other = new Model("");
                  other.setRecourse("absent", 0, List.of(), List.of());
                  new Solver().solve(other);
                },
            "recourse-master-service", () -> new Solver().kafka("127.0.0.1:1").solve(model));
    misuses.forEach(
        (message, misuse) ->
            assertThatThrownBy(misuse::run)
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining(message));
  }

  @Test
  void aVersion1ModelOpensWholeAndIsWhatIsWritten() throws IOException {
    Model model = tangle();
    model.subjectTo("never binds", model.gamma(2, 3).atLeast(0));
    byte[] written = ModelCodec.encode(ModelTranslation.of(model));
    InputFile sample = InputFile.read(Path.of("src/test/resources/formats/v1/java-model.bin"));
    assertThat(sample.content()).isEqualTo(ByteBuffer.wrap(written));
    assertThat(ModelCodec.encode(ModelCodec.decode(sample))).isEqualTo(written);
    assertThatThrownBy(() -> ModelCodec.decode(new InputFile("m", Arrays.copyOf(written, 90))))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> ModelCodec.decode(new InputFile("m", new byte[] {0, 0, 0, 2})))
        .hasMessageContaining("format version 2");
  }

  @Test
  void aStoredModelWithAnyByteChangedIsRefusedOrCanBeUsed() throws IOException {
    byte[] sample = Files.readAllBytes(Path.of("src/test/resources/formats/v1/java-model.bin"));
    int refused = 0;
    for (int at = 0; at < sample.length; at++) {
      for (byte value : new byte[] {9, 0x7F, -1}) {
        byte[] changed = sample.clone();
        changed[at] = value;
        try {
          TwoStageModel model = ModelCodec.decode(new InputFile("m", changed)).model();
          CoefficientRanges.warn(model, warning -> {});
          assertThat(model.realised(0).constraints()).hasSameSizeAs(model.core().constraints());
          assertThat(
                  IntStream.range(0, model.scenarios())
                      .mapToDouble(model.distribution()::probability)
                      .sum())
              .isCloseTo(1, within(1e-5));
        } catch (BadInput e) {
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(1, 3 * sample.length - 1);
  }
}
