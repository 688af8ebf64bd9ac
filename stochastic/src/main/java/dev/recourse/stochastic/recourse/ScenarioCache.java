package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the threads of one process remember of each scenario of one model. It makes cuts stronger or
 * quicker to find, and no cut depends on it for being valid.
 *
 * <p>Each scenario has an equal share of a fixed size, and forgets its least recent items first.
 */
public final class ScenarioCache {
  private static final long MOST_BYTES = 256L << 20;

  /** The memory takes at most one in this many bytes of the heap. */
  private static final int HEAP_SHARE = 16;

  private static final int MOST_ITEMS = 200;
  private static final int BYTES_AN_ENTRY = 12;
  private static final int BYTES_AN_ITEM = 200;

  /** Cuts on the variables of both stages. */
  final Shelf<Cut> cuts = new Shelf<>(Cut::terms);

  /** Feasible points, with integers integral. */
  final Shelf<ScenarioPoint> points = new Shelf<>(ScenarioPoint::values);

  private final long bytesAShelf;

  public ScenarioCache(TwoStageModel model) {
    this(model, allowedBytes());
  }

  ScenarioCache(TwoStageModel model, long bytes) {
    bytesAShelf = (long) (bytes / (2 * model.distribution().count().doubleValue()));
  }

  /** Returns a memory that takes its share of the size with so many others. */
  public static ScenarioCache oneOf(int memories, TwoStageModel model) {
    return new ScenarioCache(model, allowedBytes() / memories);
  }

  private static long allowedBytes() {
    return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  /** Items of one kind, by scenario. */
  final class Shelf<T> {
    private final Map<Integer, List<T>> items = new ConcurrentHashMap<>();
    private final Function<T, SparseVector> entries;

    private Shelf(Function<T, SparseVector> entries) {
      this.entries = entries;
    }

    List<T> of(int scenario) {
      return items.getOrDefault(scenario, List.of());
    }

    /** Makes these a scenario's most recent items, the first the most recent of all. */
    void refresh(int scenario, List<T> recent) {
      List<T> kept = new ArrayList<>();
      long left = bytesAShelf;
      for (T item : Stream.concat(recent.stream(), of(scenario).stream()).distinct().toList()) {
        long bytes = BYTES_AN_ITEM + (long) BYTES_AN_ENTRY * entries.apply(item).size();
        if (bytes <= left && kept.size() < MOST_ITEMS) {
          kept.add(item);
          left -= bytes;
        }
      }
      if (!kept.isEmpty()) {
        items.put(scenario, List.copyOf(kept));
      }
    }
  }
}
