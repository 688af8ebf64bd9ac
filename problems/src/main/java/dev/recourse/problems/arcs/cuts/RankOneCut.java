package dev.recourse.problems.arcs.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A limited-memory rank-1 cut (Pecin and others, 2017) on an odd number of tasks. A route counts
 * one for every two services of them, and all routes count at most half of the tasks, rounded down.
 * To keep pricing fast, a route drops an unpaired service at a junction outside the cut's
 * <em>memory</em>. The tag, which checkpoints hold, is the number of tasks, the tasks, and the
 * memory.
 */
public final class RankOneCut implements Pricer.Row {
  public final BitSet tasks = new BitSet();
  public final BitSet memory = new BitSet();

  private final StreetNetwork streets;

  public RankOneCut(StreetNetwork streets, List<Integer> tag) {
    this.streets = streets;
    for (int k = 1; k < tag.size(); k++) {
      (k <= tag.get(0) ? tasks : memory).set(tag.get(k));
    }
  }

  static Cut cut(BitSet tasks, BitSet memory) {
    int half = tasks.cardinality() / 2;
    return new Cut(
        "rank-1",
        SparseVector.EMPTY,
        Double.NEGATIVE_INFINITY,
        half,
        Stream.of(IntStream.of(tasks.cardinality()), tasks.stream(), memory.stream())
            .flatMap(IntStream::boxed)
            .toList());
  }

  @Override
  public double coefficient(PricedColumn column) {
    int count = 0;
    boolean odd = false;
    int at = streets.depot;
    List<Integer> walk = column.tag();
    for (int k = 0; k < walk.size(); k++) {
      int step = walk.get(k);
      if (DeadheadWalks.serves(step) && tasks.get(DeadheadWalks.street(step))) {
        count += odd ? 1 : 0;
        odd = !odd;
      }
      at = streets.graph.otherEnd(DeadheadWalks.street(step), at);
      odd = odd && memory.get(at);
    }
    return count;
  }
}
