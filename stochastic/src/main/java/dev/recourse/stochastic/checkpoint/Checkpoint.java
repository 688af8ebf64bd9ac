package dev.recourse.stochastic.checkpoint;

import dev.recourse.stochastic.task.SliceResult;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The work of a run that is worth keeping. It holds for one model under one objective.
 *
 * @param replications the finished ones, by the index of their sample
 * @param checked false if it comes from a release that did not check its answers in the user's
 *     numbers, whose plans and bounds may be false on a model with big Ms or odd units
 */
public record Checkpoint(
    Optional<SavedSearch> search, Map<Integer, SliceResult.Solved> replications, boolean checked) {
  /** That of a run which has not begun. */
  public static final Checkpoint EMPTY = new Checkpoint(Optional.empty(), Map.of(), true);

  public Checkpoint {
    replications = Collections.unmodifiableMap(new TreeMap<>(replications));
  }

  public Checkpoint with(SavedSearch newer) {
    return new Checkpoint(Optional.of(newer), replications, checked);
  }

  public Checkpoint with(int index, SliceResult.Solved replication) {
    Map<Integer, SliceResult.Solved> more = new TreeMap<>(replications);
    more.put(index, replication);
    return new Checkpoint(search, more, checked);
  }
}
