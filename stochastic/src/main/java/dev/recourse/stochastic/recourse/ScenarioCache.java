package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.tightening.TightenedRecourse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** The caches take at most the heap divided by this. */
  private static final int HEAP_SHARE = 16;

  private static final int MOST_ITEMS = 200;

  /** An entry of a vector is an int and a double. */
  private static final int BYTES_PER_ENTRY = 12;

  private static final int BYTES_PER_ITEM = 200;

  /** Cuts on the variables of both stages. */
  final RecentItems<Cut> cuts = new RecentItems<>(Cut::terms);

  /** Feasible points of the scenario's integer program. */
  final RecentItems<ScenarioPoint> points = new RecentItems<>(ScenarioPoint::values);

  /** These have as much memory again as the cuts and the points together. */
  public final ScenarioBases bases;

  private final long bytesPerList;
  private final TwoStageModel model;
  private final List<Optional<TwoStageModel>> tightened = new ArrayList<>(1);

  ScenarioCache(TwoStageModel model, long bytes) {
    this.model = model;
    bases = new ScenarioBases(bytes);
    bytesPerList = (long) (bytes / (2 * model.distribution().count().doubleValue()));
  }

  /** Returns one of several caches that share the allowed memory equally. */
  public static ScenarioCache sharedAmong(int caches, TwoStageModel model) {
    long allowed = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    return new ScenarioCache(model, allowed / caches);
  }

  /** Returns the tightened model, which the first caller makes. */
  synchronized Optional<TwoStageModel> tightened() {
    if (tightened.isEmpty()) {
      tightened.add(TightenedRecourse.of(model));
    }
    return tightened.get(0);
  }

  /** Items of one kind, by scenario. */
  final class RecentItems<T> {
    private final Map<Integer, List<T>> items = new ConcurrentHashMap<>();
    private final Function<T, SparseVector> entries;

    private RecentItems(Function<T, SparseVector> entries) {
      this.entries = entries;
    }

    List<T> of(int scenario) {
      return items.getOrDefault(scenario, List.of());
    }

    /** Makes these a scenario's most recent items, the first the most recent of all. */
    void refresh(int scenario, List<T> recent) {
      List<T> kept = new ArrayList<>();
      long left = bytesPerList;
      for (T item : Stream.concat(recent.stream(), of(scenario).stream()).distinct().toList()) {
        long bytes = BYTES_PER_ITEM + (long) BYTES_PER_ENTRY * entries.apply(item).size();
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
