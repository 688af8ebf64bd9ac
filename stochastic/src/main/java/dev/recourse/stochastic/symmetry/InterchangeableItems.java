package dev.recourse.stochastic.symmetry;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Symmetry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Items that can change places without changing a solution's cost, such as identical rooms. Each
 * has the same number of first-stage variables, which correspond by their order.
 */
public final class InterchangeableItems implements Symmetry {
  /** The first-stage columns of each item. */
  private final List<int[]> items;

  /** By column: its item, and its place there. */
  private final Map<Integer, int[]> places = new HashMap<>();

  InterchangeableItems(List<int[]> items) {
    this.items = items;
    for (int item = 0; item < items.size(); item++) {
      for (int place = 0; place < items.get(item).length; place++) {
        places.put(items.get(item)[place], new int[] {item, place});
      }
    }
  }

  /** Returns each set of such items that a short search finds among those with integers. */
  public static List<InterchangeableItems> in(TwoStageModel model) {
    return model.oracle().isPresent() || model.structure().isPresent()
        ? List.of()
        : new SwapSearch(model).items();
  }

  @Override
  public String name() {
    return "symmetry";
  }

  /**
   * Returns what some columns of one item become when it changes places with another item, if they
   * become the {@code others}, which are in increasing order.
   */
  public Optional<int[]> exchanged(int[] columns, int[] others) {
    int[] from = places.get(columns[0]);
    int[] to = places.get(others[0]);
    if (from == null || to == null) {
      return Optional.empty();
    }
    int[] image =
        Arrays.stream(columns)
            .mapToObj(places::get)
            .mapToInt(
                place -> place != null && place[0] == from[0] ? items.get(to[0])[place[1]] : -1)
            .toArray();
    return Optional.of(image)
        .filter(own -> Arrays.equals(Arrays.stream(own).sorted().toArray(), others));
  }

  @Override
  public int[] alike(int column, List<BranchingDecision> decisions) {
    int[] own = places.get(column);
    if (own == null) {
      return new int[0];
    }
    // An item's decisions are renumbered by place, so that two items compare equal if they match.
    List<Set<BranchingDecision>> byItem =
        Stream.<Set<BranchingDecision>>generate(HashSet::new).limit(items.size()).toList();
    for (BranchingDecision decision : decisions) {
      if (!(decision instanceof BranchingDecision.Bounds bounds)) {
        return new int[0];
      }
      int[] place = places.get(bounds.column());
      if (place != null) {
        byItem
            .get(place[0])
            .add(new BranchingDecision.Bounds(place[1], bounds.lower(), bounds.upper()));
      }
    }
    return IntStream.range(0, items.size())
        .filter(item -> item != own[0] && byItem.get(item).equals(byItem.get(own[0])))
        .map(item -> items.get(item)[own[1]])
        .toArray();
  }
}
