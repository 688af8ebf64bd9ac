package dev.recourse.stochastic.patterns;

import dev.recourse.engine.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is known of a block's expected cost for each pattern of its binary links. A pattern is a
 * number whose bits are the links. Benders cuts raise the whole table, which is a lower bound
 * everywhere and exact at the patterns that have been evaluated.
 */
final class PatternTable {
  private final int bits;

  /** Infinity at a pattern that is in no solution. */
  private final double[] costs;

  private final BitSet exact = new BitSet();

  /** The entries that have been read or written. */
  long work;

  PatternTable(int bits) {
    this.bits = bits;
    costs = new double[1 << bits];
    Arrays.fill(costs, Double.NEGATIVE_INFINITY);
  }

  double cost(int pattern) {
    return costs[pattern];
  }

  boolean isExact(int pattern) {
    return exact.get(pattern);
  }

  /** Takes the cost of a pattern, and the slope of its cut. */
  void learn(int pattern, double cost, double[] slope) {
    double[] cut = around(pattern, cost, slope);
    for (int other = 0; other < costs.length; other++) {
      costs[other] = exact.get(other) || costs[other] > cut[other] ? costs[other] : cut[other];
    }
    costs[pattern] = cost;
    exact.set(pattern);
  }

  /** Rules out the patterns at which {@code value + slope·(x − pattern)} is clearly positive. */
  void forbidAbove(int pattern, double value, double[] slope) {
    double margin =
        Tolerances.FEASIBILITY * (Math.abs(value) + Arrays.stream(slope).map(Math::abs).sum());
    double[] excess = around(pattern, value, slope);
    for (int other = 0; other < costs.length; other++) {
      costs[other] = excess[other] > margin ? Double.POSITIVE_INFINITY : costs[other];
    }
  }

  void forbid(int pattern) {
    costs[pattern] = Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the allowed pattern of least cost after the prices of its links are taken off, or −1.
   *
   * @param ones the bits that must be set
   * @param free those that may be
   * @param costless whether the prices alone count
   * @param skipped the patterns to pass over
   */
  int cheapest(double[] prices, int ones, int free, boolean costless, IntPredicate skipped) {
    // The sum of the prices is that of the low bits and that of the high ones, which are listed.
    int low = bits / 2;
    double[] ofLow = sums(Arrays.copyOf(prices, low), 0);
    double[] ofHigh = sums(Arrays.copyOfRange(prices, low, bits), 0);
    int[] lows = fitting(ofLow.length, ones, free);
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int high : fitting(ofHigh.length, ones >> low, free >> low)) {
      int first = high << low;
      double limit = least + ofHigh[high];
      for (int rest : lows) {
        double cost = costs[first + rest];
        double reduced = (costless && cost < Double.POSITIVE_INFINITY ? 0 : cost) - ofLow[rest];
        if (reduced < limit && !skipped.test(first + rest)) {
          limit = reduced;
          least = reduced - ofHigh[high];
          best = first + rest;
        }
      }
    }
    work += (2L << Integer.bitCount(free)) + ofLow.length + ofHigh.length;
    return best;
  }

  /** Returns the numbers below a power of two whose bits are set or free as a pattern's must be. */
  private static int[] fitting(int end, int ones, int free) {
    return IntStream.range(0, end).filter(part -> (part & ~free) == (ones & (end - 1))).toArray();
  }

  /** Returns {@code value + slope·(x − pattern)} for every x, without cancelling a big M. */
  private double[] around(int pattern, double value, double[] slope) {
    double[] flips = new double[bits];
    Arrays.setAll(flips, bit -> (pattern >> bit & 1) == 1 ? -slope[bit] : slope[bit]);
    double[] byFlips = sums(flips, value);
    double[] values = new double[costs.length];
    for (int other = 0; other < values.length; other++) {
      values[other] = byFlips[other ^ pattern];
    }
    work += 4L * costs.length;
    return values;
  }

  /** Returns a constant plus the sum of each subset of the terms. */
  private static double[] sums(double[] terms, double constant) {
    double[] sums = new double[1 << terms.length];
    sums[0] = constant;
    for (int bit = 0; bit < terms.length; bit++) {
      int half = 1 << bit;
      for (int subset = 0; subset < half; subset++) {
        sums[half + subset] = sums[subset] + terms[bit];
      }
    }
    return sums;
  }
}
