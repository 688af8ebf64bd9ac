package dev.recourse.stochastic.decomposition;

import dev.recourse.stochastic.task.Task;
import java.util.stream.IntStream;

/**
 * The scenarios, split into runs of nearly equal length. The split depends on their number alone.
 *
 * @param count the number of groups
 */
public record Groups(int scenarios, int count) {
  private static final int MOST_GROUPS = 16;

  public static Groups of(int scenarios) {
    return new Groups(scenarios, Math.min(scenarios, MOST_GROUPS));
  }

  /** Returns every group, starting from one and going round. */
  public IntStream from(int start) {
    return IntStream.range(0, count).map(offset -> (start + offset) % count);
  }

  public int first(int group) {
    return (int) ((long) scenarios * group / count);
  }

  /** Returns the group that a slice is in. */
  public int of(Task.Slice slice) {
    return (int) (((slice.first() + 1L) * count - 1) / scenarios);
  }

  public int end(int group) {
    return first(group + 1);
  }
}
