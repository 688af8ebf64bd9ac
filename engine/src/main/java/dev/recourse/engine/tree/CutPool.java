package dev.recourse.engine.tree;

import dev.recourse.engine.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * All known cuts, in the LP or not. A cut ages with each node that has no use for it, and when the
 * pool is full the oldest are forgotten. Plugins find a forgotten cut again if it is needed.
 */
final class CutPool {
  /** A cut, and how it has been used. */
  static final class Entry {
    final Cut cut;
    final double norm;
    boolean inLp;
    long lastUsed;
    double efficacy;

    /** The cut's part on priced columns, once that has been read. */
    Pricer.@Nullable Row priced;

    /** For how many solves in a row it has been slack. */
    int slackFor;

    /** The last point, by identity, at which it was found to hold. */
    double @Nullable [] heldAt;

    /** At how many looks in a row it has held, and the first at which it is looked at again. */
    int held;

    long nextLook;

    Entry(Cut cut) {
      this.cut = cut;
      double squares = 0;
      for (int entry = 0; entry < cut.terms().size(); entry++) {
        squares += cut.terms().value(entry) * cut.terms().value(entry);
      }
      norm = squares == 0 ? 1 : Math.sqrt(squares);
    }
  }

  /** At fractional points, a cut is passed over once for each so many times that it has held. */
  private static final int HELD_PER_REST = 4;

  /** Whether cuts that keep holding are looked at ever less often. */
  private final boolean restsIdleCuts;

  private long looks;
  private final int capacity;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Cut> known = new HashSet<>();
  private final Map<String, Long> counts = new TreeMap<>();
  private @Nullable Map<String, Long> countsCopy;
  private long nodeCount;

  CutPool(int capacity, boolean restsIdleCuts) {
    this.restsIdleCuts = restsIdleCuts;
    this.capacity = capacity;
  }

  void add(Cut cut) {
    if (known.add(cut)) {
      Entry entry = new Entry(cut);
      entry.lastUsed = nodeCount;
      entries.add(entry);
      counts.merge(cut.family(), 1L, Long::sum);
      countsCopy = null;
    }
  }

  /** Ages every cut by one node, and forgets the oldest quarter of a full pool. */
  void advanceOneNode() {
    nodeCount++;
    if (entries.size() > capacity) {
      entries.sort(Comparator.comparingLong(entry -> entry.inLp ? -nodeCount : -entry.lastUsed));
      List<Entry> oldest = entries.subList(capacity - capacity / 4, entries.size());
      oldest.removeIf(entry -> !entry.inLp && known.remove(entry.cut));
    }
  }

  void markUsed(Entry entry) {
    entry.lastUsed = nodeCount;
  }

  long age(Entry entry) {
    return nodeCount - entry.lastUsed;
  }

  /** Returns up to {@code limit} violated cuts that are not in the LP, the deepest first. */
  List<Entry> violated(
      ToDoubleFunction<Entry> activity, double[] point, double tolerance, int limit) {
    List<Entry> violated = new ArrayList<>();
    boolean everyCut = tolerance <= Tolerances.VIOLATION;
    looks++;
    for (Entry entry : entries) {
      if (!entry.inLp && entry.heldAt != point && (everyCut || entry.nextLook <= looks)) {
        double value = activity.applyAsDouble(entry);
        double below = entry.cut.lower() - value;
        double above = value - entry.cut.upper();
        double violation = below > above ? below : above;
        if (violation <= 0) {
          entry.heldAt = point;
          entry.nextLook = looks + (restsIdleCuts ? entry.held++ / HELD_PER_REST : 0);
        } else if (violation > leastViolation(value, tolerance)) {
          entry.held = 0;
          entry.efficacy = violation / entry.norm;
          violated.add(entry);
        }
      }
    }
    violated.sort((a, b) -> Double.compare(b.efficacy, a.efficacy));
    return violated.subList(0, Math.min(limit, violated.size()));
  }

  /** At an integral point any violation above rounding counts, even beside a big M. */
  private static double leastViolation(double activity, double tolerance) {
    return tolerance > Tolerances.VIOLATION
        ? Tolerances.around(activity, tolerance)
        : tolerance + Tolerances.ROUNDING * Math.abs(activity);
  }

  List<Cut> cuts() {
    return entries.stream().map(entry -> entry.cut).toList();
  }

  Map<String, Long> counts() {
    if (countsCopy == null) {
      countsCopy = Collections.unmodifiableMap(new TreeMap<>(counts));
    }
    return countsCopy;
  }
}
