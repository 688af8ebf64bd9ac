package dev.recourse.problems.orienteering.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.Pricer;
import dev.recourse.problems.orienteering.places.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A cut's coefficients on edges, read from its tag, so that any edge can be priced. The tag is a
 * shape, a count, that many places, and then triples of an edge's two places and a coefficient to
 * add. Checkpoints hold these tags.
 */
public final class EdgeTerms implements Pricer.Row {
  /** Which edges get a coefficient of one from the listed places. */
  public enum Shape {
    /** Those with both ends among the places. */
    INSIDE(0),
    /** Those with one end among them. */
    CROSSING(1),
    /** Those that take at least as long as the edge between the two places. */
    AS_LONG(2);

    private final int code;

    Shape(int code) {
      this.code = code;
    }
  }

  /** Makes a cut. */
  public static final class Builder {
    private final List<Integer> tag = new ArrayList<>();
    private final Map<Integer, Double> visits = new TreeMap<>();

    public Builder(Shape shape, BitSet places) {
      tag.add(shape.code);
      tag.add(places.cardinality());
      places.stream().forEach(tag::add);
    }

    /** Starts with no edge. */
    public Builder() {
      this(Shape.INSIDE, new BitSet());
    }

    public Builder edge(int one, int other, int coefficient) {
      Collections.addAll(tag, one, other, coefficient);
      return this;
    }

    public Builder visit(int place, double coefficient) {
      visits.put(place, coefficient);
      return this;
    }

    public Cut atMost(CutFamily family, double upper) {
      return within(family, Double.NEGATIVE_INFINITY, upper);
    }

    public Cut atLeast(CutFamily family, double lower) {
      return within(family, lower, Double.POSITIVE_INFINITY);
    }

    private Cut within(CutFamily family, double lower, double upper) {
      SparseVector.Builder terms = new SparseVector.Builder();
      visits.forEach(terms::add);
      return new Cut(family.word(), terms.build(), lower, upper, tag);
    }
  }

  public final Shape shape;

  /** The shape's places. */
  public final int[] members;

  /** The edges with a coefficient of their own, by {@link #key} in increasing order. */
  public final int[] keys;

  public final int[] coefficients;

  private static final byte MEMBER = 1;
  private static final byte LISTED = 2;

  private final Places places;
  private final byte[] marks;

  public EdgeTerms(Places places, List<Integer> tag) {
    this.places = places;
    shape =
        Stream.of(Shape.values()).filter(known -> known.code == tag.get(0)).findAny().orElseThrow();
    marks = new byte[places.count];
    members = new int[tag.get(1)];
    for (int k = 0; k < members.length; k++) {
      members[k] = tag.get(2 + k);
      marks[members[k]] = MEMBER;
    }
    TreeMap<Integer, Integer> listed = new TreeMap<>();
    for (int at = 2 + members.length; at < tag.size(); at += 3) {
      listed.merge(key(places, tag.get(at), tag.get(at + 1)), tag.get(at + 2), Integer::sum);
      marks[tag.get(at)] |= LISTED;
      marks[tag.get(at + 1)] |= LISTED;
    }
    keys = listed.keySet().stream().mapToInt(key -> key).toArray();
    coefficients = listed.values().stream().mapToInt(value -> value).toArray();
  }

  /** Returns an edge's number. */
  public static int key(Places places, int one, int other) {
    return Math.min(one, other) * places.count + Math.max(one, other);
  }

  @Override
  public double coefficient(PricedColumn column) {
    return coefficient(column.tag().get(0), column.tag().get(1));
  }

  public int coefficient(int one, int other) {
    int both = marks[one] & marks[other];
    int sum =
        shape == Shape.CROSSING
            ? (marks[one] ^ marks[other]) & MEMBER
            : shape == Shape.INSIDE
                ? both & MEMBER
                : places.edgeTime(one, other) >= places.edgeTime(members[0], members[1]) ? 1 : 0;
    int at = (both & LISTED) == 0 ? -1 : Arrays.binarySearch(keys, key(places, one, other));
    return at < 0 ? sum : sum + coefficients[at];
  }
}
