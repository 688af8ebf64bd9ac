package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.function.DoubleSupplier;

/**
 * A set of junctions without the depot, and how much deadheading must cross its border. With k
 * vehicles needed for the tasks that touch it and r tasks on its border, that is 2k − r, and at
 * least 1 if r is odd. It is kept up to date as junctions move in and out.
 */
final class Cutset {
  final BitSet members = new BitSet();

  private final StreetNetwork streets;
  private final double[] deadheading;
  private final boolean[] inside;
  private double crossing;
  private int border;
  private int touched;
  private long load;

  Cutset(StreetNetwork streets, double[] deadheading) {
    this.streets = streets;
    this.deadheading = deadheading;
    inside = new boolean[streets.junctions];
  }

  /** Changes to the given set, or to its complement if it has the depot. */
  Cutset set(BitSet set) {
    boolean complement = set.get(streets.depot);
    for (int junction = 0; junction < inside.length; junction++) {
      if (inside[junction] != (set.get(junction) != complement)) {
        flip(junction);
      }
    }
    return this;
  }

  boolean has(int junction) {
    return inside[junction];
  }

  void flip(int junction) {
    int sign = inside[junction] ? -1 : 1;
    int previous = -1;
    for (int street : streets.graph.touching[junction]) {
      int other = streets.graph.otherEnd(street, junction);
      int change = other == junction ? 0 : inside[other] ? -sign : sign;
      crossing += change * deadheading[street];
      if (street < streets.tasks && street != previous) {
        border += change;
        if (other == junction || !inside[other]) {
          touched += sign;
          load += sign * streets.load[street];
        }
      }
      previous = street;
    }
    inside[junction] = sign > 0;
    members.flip(junction);
  }

  /**
   * Starts again from one junction, and adds the neighbour of least score until there are {@code
   * mostJunctions}. From the depot, it is the complement that grows.
   *
   * @param score is asked while a neighbour is in the set on trial
   * @param grown runs after each addition
   */
  void grow(int start, int mostJunctions, DoubleSupplier score, Runnable grown) {
    BitSet taken = new BitSet();
    BitSet frontier = new BitSet();
    taken.set(start);
    set(taken);
    for (int next = start, size = 1; size < mostJunctions; size++) {
      for (int street : streets.graph.touching[next]) {
        int other = streets.graph.otherEnd(street, next);
        frontier.set(other, !taken.get(other) && other != streets.depot);
      }
      if (frontier.isEmpty()) {
        return;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int trial = frontier.nextSetBit(0); trial >= 0; trial = frontier.nextSetBit(trial + 1)) {
        flip(trial);
        double value = score.getAsDouble();
        if (value < least) {
          least = value;
          next = trial;
        }
        flip(trial);
      }
      flip(next);
      taken.set(next);
      frontier.clear(next);
      grown.run();
    }
  }

  long vehicles() {
    return touched == 0 ? 0 : streets.vehiclesFor(load);
  }

  long needed() {
    return Math.max(2 * vehicles() - border, border % 2);
  }

  double violation() {
    return (double) needed() - crossing;
  }

  /** Returns the crossings less 2 · load / capacity. A violated capacity cut has under 2. */
  double slack() {
    return crossing + border - 2.0 * (double) load / (double) streets.capacity;
  }

  /** Returns how often the border is crossed, serving or not. */
  double crossings() {
    return crossing + border;
  }

  Cut cut() {
    return Cut.atLeast(
        needed() > border % 2 ? CutsetSeparation.CAPACITY : CutsetSeparation.ODD,
        terms(),
        (double) needed());
  }

  SparseVector terms() {
    SparseVector.Builder terms = new SparseVector.Builder();
    for (int street = 0; street < streets.count; street++) {
      terms.add(street, inside[streets.from[street]] != inside[streets.to[street]] ? 1 : 0);
    }
    return terms.build();
  }
}
