package dev.recourse.stochastic.study;

import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.SliceResult;
import java.util.OptionalDouble;

/**
 * The solve of one sample, with values in the model's own sense.
 *
 * @param number counted from 1
 * @param objective of its plan, on its own sample
 * @param cuts of all families
 */
public record Replication(
    int number,
    SliceResult.Ending ending,
    OptionalDouble objective,
    OptionalDouble bound,
    long nodes,
    long cuts,
    double seconds) {
  static Replication of(int index, SliceResult.Solved solved, Sense sense) {
    return new Replication(
        index + 1,
        solved.ending(),
        BoundsSnapshot.ifFinite(sense.orient(solved.objective())),
        BoundsSnapshot.ifFinite(sense.orient(solved.bound())),
        solved.nodes(),
        solved.cuts().values().stream().mapToLong(Long::longValue).sum(),
        solved.seconds());
  }
}
