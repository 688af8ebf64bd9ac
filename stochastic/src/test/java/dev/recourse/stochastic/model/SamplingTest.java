package dev.recourse.stochastic.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  private static final RandomEntry ENTRY = RandomEntry.rightSide(0);

  private static double[] draw(Distribution whole, SampleKey sample, int entry) {
    Distribution sampled = whole.sampled(sample);
    return IntStream.range(0, sample.size())
        .mapToDouble(
            scenario -> {
              double[] values = new double[whole.entries().size()];
              sampled.apply(scenario, values);
              return values[entry];
            })
        .toArray();
  }

  private static Distribution uniforms() {
    return new Distribution(
        List.of(ENTRY, ENTRY),
        List.of(),
        IntStream.range(0, 2)
            .mapToObj(entry -> new ContinuousEntry(entry, ContinuousEntry.Law.UNIFORM, 0, 1, 0, 1))
            .toList());
  }

  private static Distribution dice(double... probabilities) {
    return new Distribution(
        List.of(ENTRY),
        List.of(
            IntStream.range(0, probabilities.length)
                .mapToObj(
                    face -> new Outcome(probabilities[face], new int[] {0}, new double[] {face}))
                .toList()));
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL, 3, 4, 3, 4",
    "NORMAL, 3, 0, 3, 0",
    "UNIFORM, 2, 8, 5, 3",
    "GAMMA, 2, 3, 6, 12",
    "BETA, 2, 6, 0.25, 0.020833",
    "LOGNORM, 0, 0.25, 1.133148, 0.364696"
  })
  void eachLawHasItsTextbookMoments(
      ContinuousEntry.Law law, double first, double second, double mean, double variance) {
    ContinuousEntry entry = new ContinuousEntry(0, law, first, second, 10, -2);
    double[] values =
        draw(
            new Distribution(List.of(ENTRY), List.of(), List.of(entry)),
            new SampleKey(1, 0, 20_000, 1),
            0);
    double expected = 10 - 2 * mean;
    assertThat(entry.mean()).isCloseTo(expected, within(1e-5));
    assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(expected, within(2e-3));
    assertThat(
            Arrays.stream(values)
                .map(value -> Math.pow(value - expected, 2))
                .average()
                .orElseThrow())
        .isCloseTo(4 * variance, within(0.04 * variance + 1e-9));
  }

  @Test
  void everyHypercubeHasOnePointInEachStratum() {
    for (int size : List.of(3, 7, 64, 100, 1001)) {
      SampleKey sample = new SampleKey(size, -2, size, 3);
      double[] values = draw(uniforms(), sample, 1);
      for (int batch = 0; batch < 3; batch++) {
        int strata = sample.first(batch + 1) - sample.first(batch);
        assertThat(
                Arrays.stream(values, sample.first(batch), sample.first(batch + 1))
                    .mapToInt(value -> (int) (value * strata))
                    .distinct())
            .hasSize(strata);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20})
  void dimensionsStreamsAndSeedsAreUncorrelated(int batches) {
    int size = 10_000;
    List<double[]> all =
        List.of(
            draw(uniforms(), new SampleKey(1, 0, size, batches), 0),
                draw(uniforms(), new SampleKey(1, 0, size, batches), 1),
            draw(uniforms(), new SampleKey(1, 1, size, batches), 0),
                draw(uniforms(), new SampleKey(2, 0, size, batches), 0));
    for (int one = 0; one < all.size(); one++) {
      for (double[] other : all.subList(0, one)) {
        double[] values = all.get(one);
        assertThat(
                IntStream.range(0, size)
                    .mapToDouble(k -> 12 * (values[k] - 0.5) * (other[k] - 0.5))
                    .average()
                    .orElseThrow())
            .isCloseTo(0, within(0.04));
      }
    }
  }

  /** Stored results name a seed, and evaluating one again must meet the same scenarios. */
  @Test
  void aSeedKeepsItsScenarios() {
    Distribution die = dice(0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1);
    assertThat(
            Stream.of(0, 2)
                .map(
                    batches ->
                        Arrays.stream(draw(die, new SampleKey(7, -2, 20, batches), 0))
                            .mapToObj(face -> "" + (int) face)
                            .collect(Collectors.joining())))
        .containsExactly("43872592608222223489", "75863402913967814052");
  }

  @Test
  void mergingKeepsTheFrequenciesAndNeverHasAnImpossibleOutcome() {
    Distribution die = dice(0, 0.2, 0, 0.5, 0.3, 0);
    SampleKey sample = new SampleKey(5, 0, 4000, 0);
    double[] faces = draw(die, sample, 0);
    Distribution merged = die.sampled(sample).merged();
    assertThat(
            IntStream.range(0, merged.count().intValue())
                .map(scenario -> merged.outcome(scenario, 0)))
        .containsExactly(1, 3, 4);
    for (int scenario = 0; scenario < 3; scenario++) {
      int face = merged.outcome(scenario, 0);
      assertThat(merged.probability(scenario))
          .isEqualTo((double) Arrays.stream(faces).filter(drawn -> drawn == face).count() / 4000)
          .isCloseTo(die.probability(face), within(0.03));
    }
  }
}
