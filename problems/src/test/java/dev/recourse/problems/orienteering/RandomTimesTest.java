package dev.recourse.problems.orienteering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(1800)
class RandomTimesTest {
  private static final double PROBABILITY = 0.3;
  private static final double FACTOR = 2.5;
  private static final double PENALTY = 0.2;

  /** Goes through every combination of delays on the route's own edges. */
  private static double value(Places places, int[] route) {
    double value = places.prize(route);
    int edges = route.length - 1;
    for (int delayed = 0; delayed < 1 << edges; delayed++) {
      double time = 0;
      for (int edge = 0; edge < edges; edge++) {
        time +=
            places.time[route[edge]][route[edge + 1]] * (((delayed >> edge) & 1) == 1 ? FACTOR : 1);
      }
      int count = Integer.bitCount(delayed);
      value -=
          Math.pow(PROBABILITY, count)
              * Math.pow(1 - PROBABILITY, edges - count)
              * PENALTY
              * Math.max(0, time - places.budget);
    }
    return value;
  }

  private static TwoStageModel model(Places places, double probability) {
    return RandomTimes.model(
        places,
        new OptionValues(
            Map.of(
                "probability",
                "" + probability,
                "delay-factor",
                "" + FACTOR,
                "lateness-cost",
                "" + PENALTY)));
  }

  private static StudyResult solve(TwoStageModel model, Optional<SamplingSettings> sampling) {
    try (TaskExecutor executor = new ThreadExecutor(model, 2)) {
      return new Study(model, executor, SearchLimits.NONE, snapshot -> {})
          .solve(new StudyRequest(SolveStrategy.USUAL, sampling, false));
    }
  }

  @Test
  void overAllScenariosItMatchesEveryRoute() {
    for (int seed = 0; seed < Integer.getInteger("trials", 20); seed++) {
      Places places = SmallPlaces.create(seed, 5);
      StudyResult answer = solve(model(places, PROBABILITY), Optional.empty());
      assertThat(answer.result().status()).isEqualTo(SolveStatus.OPTIMAL);
      assertThat(answer.result().snapshot().objective().orElseThrow())
          .as("seed " + seed)
          .isCloseTo(
              SmallPlaces.routes(places).stream()
                  .mapToDouble(route -> value(places, route))
                  .max()
                  .orElseThrow(),
              within(1e-6));
    }
  }

  @Test
  void withNoDelaysItMatchesEveryRouteOfMorePlaces() {
    for (int seed = 0; seed < Integer.getInteger("trials", 20); seed++) {
      Places places = SmallPlaces.create(seed, 9);
      assertThat(
              solve(model(places, 0), Optional.empty())
                  .result()
                  .snapshot()
                  .objective()
                  .orElseThrow())
          .as("seed " + seed)
          .isCloseTo(
              SmallPlaces.routes(places).stream()
                  .mapToDouble(
                      route ->
                          places.prize(route)
                              - PENALTY * Math.max(0, places.length(route) - places.budget))
                  .max()
                  .orElseThrow(),
              within(1e-6));
    }
  }

  @Test
  void samplesFindANearlyBestRouteAndEstimateItsValue() {
    for (int seed = 0; seed < 4; seed++) {
      Places places = SmallPlaces.create(seed, 8);
      TwoStageModel model = model(places, PROBABILITY);
      StudyResult answer =
          solve(model, Optional.of(new SamplingSettings(seed, 300, 4, 5000, false)));
      double optimum =
          SmallPlaces.routes(places).stream()
              .mapToDouble(route -> value(places, route))
              .max()
              .orElseThrow();
      double value =
          value(
              places,
              IntStream.concat(
                      ((RouteStops) model.structure().orElseThrow())
                          .stops(answer.plan().orElseThrow()).stream().mapToInt(Integer::parseInt),
                      places.isClosed() ? IntStream.of(places.end) : IntStream.empty())
                  .toArray());
      assertThat(value).isGreaterThan(optimum - 0.02 * Math.abs(optimum));
      assertThat(answer.result().snapshot().objective().orElseThrow())
          .isCloseTo(value, within(4 * answer.objectiveError().orElseThrow() + 1e-9));
    }
  }
}
