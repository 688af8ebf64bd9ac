package dev.recourse.stochastic.symmetry;

import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Looks for interchangeable items. For two integer variables of one colour, it marks them in one
 * order and then in the other, and refines the colours each time. What has changed places between
 * the two colourings is a swap, if the check agrees. It never backtracks, so it may miss one.
 */
final class SwapSearch {
  /** The search reads at most so many numbers, which takes a few tenths of a second. */
  private static final long MOST_WORK = 30_000_000;

  /** Variables often look alike and are not, as the hours of a cycle do. So it soon gives up. */
  private static final int MOST_FAILURES = 8;

  private final TwoStageModel model;
  private final int first;
  private int failures;

  SwapSearch(TwoStageModel model) {
    this.model = model;
    first = model.core().firstVariables();
  }

  List<InterchangeableItems> items() {
    List<InterchangeableItems> found = new ArrayList<>();
    if (cells(column -> Double.hashCode(model.core().variables().get(column).cost())).isEmpty()) {
      return found;
    }
    ModelGraph graph = new ModelGraph(model);
    long[] colours = graph.ownColours();
    graph.refine(colours, MOST_WORK);
    BitSet covered = new BitSet();
    for (List<Integer> cell : cells(column -> colours[column])) {
      List<int[]> swaps = new ArrayList<>();
      for (int other : cell.subList(1, cell.size())) {
        if (!covered.get(cell.get(0)) && graph.work < MOST_WORK && failures < MOST_FAILURES) {
          swap(graph, colours, cell.get(0), other).ifPresentOrElse(swaps::add, () -> failures++);
        }
      }
      List<int[]> items = itemsOf(swaps);
      if (items.size() > 1) {
        items.forEach(item -> Arrays.stream(item).forEach(covered::set));
        found.add(new InterchangeableItems(items));
      }
    }
    return found;
  }

  /** Returns the sets of two or more first-stage integers of one colour, the smallest first. */
  private List<List<Integer>> cells(IntToLongFunction colours) {
    Map<Long, List<Integer>> byColour = new LinkedHashMap<>();
    for (int column = 0; column < first; column++) {
      if (model.core().variables().get(column).integer()) {
        byColour
            .computeIfAbsent(colours.applyAsLong(column), unused -> new ArrayList<>())
            .add(column);
      }
    }
    return byColour.values().stream()
        .filter(cell -> cell.size() > 1)
        .sorted(Comparator.comparingInt(List::size))
        .toList();
  }

  private Optional<int[]> swap(ModelGraph graph, long[] colours, int one, int two) {
    long[] before = colours.clone();
    long[] after = colours.clone();
    for (int from = one, to = two; graph.work < MOST_WORK; ) {
      long mark = ModelGraph.mix(before[from]);
      before[from] = mark;
      after[to] = mark;
      before[to] = mark + 1;
      after[from] = mark + 1;
      graph.refine(before, MOST_WORK);
      graph.refine(after, MOST_WORK);
      Map<Long, List<Integer>> moved = new HashMap<>();
      int[] changed =
          IntStream.range(0, before.length)
              .filter(vertex -> before[vertex] != after[vertex])
              .toArray();
      for (int vertex : changed) {
        moved.computeIfAbsent(after[vertex], unused -> new ArrayList<>()).add(vertex);
      }
      int[] image = IntStream.range(0, before.length).toArray();
      from = -1;
      for (int vertex : changed) {
        List<Integer> images = moved.get(before[vertex]);
        if (images == null) {
          return Optional.empty();
        }
        image[vertex] = images.get(0);
        if (images.size() > 1 && from < 0) {
          // The item has parts that are alike among themselves, so any match will do.
          from = vertex;
          to = images.get(0);
        }
      }
      if (from < 0) {
        graph.work += (long) model.scenarios() * model.distribution().entries().size() / 4;
        return Optional.of(image)
            .filter(swap -> graph.work < MOST_WORK && new SwapCheck(model).holds(swap));
      }
    }
    return Optional.empty();
  }

  /** Returns the items among which the swaps exchange one item with each of the others. */
  private List<int[]> itemsOf(List<int[]> swaps) {
    if (swaps.isEmpty()) {
      return List.of();
    }
    int[] one = swaps.get(0);
    int[] own =
        IntStream.range(0, first)
            .filter(
                column ->
                    swaps.size() == 1
                        ? column < one[column]
                        : one[column] != column && swaps.get(1)[column] != column)
            .toArray();
    List<int[]> items = new ArrayList<>(List.of(own));
    BitSet taken = new BitSet();
    Arrays.stream(own).forEach(taken::set);
    for (int[] swap : swaps) {
      int[] other = Arrays.stream(own).map(column -> swap[column]).toArray();
      long moved = IntStream.range(0, first).filter(column -> swap[column] != column).count();
      if (moved == 2L * own.length && Arrays.stream(other).noneMatch(taken::get)) {
        Arrays.stream(other).forEach(taken::set);
        items.add(other);
      }
    }
    return items;
  }
}
