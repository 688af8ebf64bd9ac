package dev.recourse.stochastic.recourse;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.task.SliceResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Project-and-cut: each scenario gives the deepest cut among the hulls of a few splits, taken one
 * at a time. Half of them are among those on which its LP cut is steepest, and half are drawn at
 * random.
 */
final class ProjectedSplits {
  private static final int SPLITS = 6;
  private static final double LEAST_FRACTION = 0.01;

  /**
   * A hull's cut is used only if it gains this share, since only then is it valid outside the
   * split.
   */
  private static final double LEAST_GAIN = 1e-6;

  private final SecondStageSolver solver;
  private final double[] candidate;
  private final StopSignal stop;
  private final List<Integer> splits;

  ProjectedSplits(SecondStageSolver solver, double[] candidate, StopSignal stop) {
    this.solver = solver;
    this.stop = stop;
    this.candidate = candidate;
    splits =
        IntStream.range(0, candidate.length)
            .filter(solver.stage::isIntegerLink)
            .filter(
                link -> Math.abs(candidate[link] - Math.rint(candidate[link])) >= LEAST_FRACTION)
            .boxed()
            .toList();
  }

  /**
   * Returns a cut at least as high at the candidate as {@code plain}, or a proof of infeasibility.
   */
  SliceResult improve(int scenario, SliceResult.Value plain) {
    double probability = solver.stage.load(scenario, false);
    SplitHull hull = solver.splitHull();
    SliceResult.Value best = plain;
    for (int split : promising(plain.slope())) {
      LpStatus status = hull.solve(candidate, split, stop);
      if (status == LpStatus.ITERATION_LIMIT) {
        throw new CancellationException();
      }
      if (status == LpStatus.INFEASIBLE) {
        double[] slope = hull.slope(status);
        if (hull.value() > LEAST_GAIN * Arrays.stream(slope).map(Math::abs).sum()) {
          return new SliceResult.Infeasible(scenario, hull.value(), SparseVector.of(slope));
        }
      }
      double value = probability * (hull.value() + solver.stage.constant());
      if (status == LpStatus.OPTIMAL
          && value > best.relaxed() + LEAST_GAIN * Math.max(Math.abs(value), probability)) {
        double[] slope =
            Arrays.stream(hull.slope(status)).map(rate -> probability * rate).toArray();
        best = new SliceResult.Value(value, SparseVector.of(slope), OptionalDouble.empty());
      }
    }
    return best;
  }

  private List<Integer> promising(SparseVector slope) {
    double[] scores = new double[candidate.length];
    for (int split : splits) {
      double fraction = candidate[split] - Math.floor(candidate[split]);
      scores[split] =
          Math.abs(slope.at(split)) * fraction * (1 - fraction) * solver.random.nextDouble();
    }
    List<Integer> ranked = new ArrayList<>(splits);
    ranked.sort(Comparator.comparingDouble(split -> -scores[split]));
    int count = Math.min(SPLITS, ranked.size());
    for (int rank = SPLITS / 2; rank < count; rank++) {
      Collections.swap(ranked, rank, solver.random.nextInt(rank, ranked.size()));
    }
    return ranked.subList(0, count);
  }
}
