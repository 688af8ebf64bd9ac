package dev.recourse.engine.mip;

import java.util.Arrays;

/** The mean rise of the bound for each unit by which branching has moved a column. */
public final class PseudoCosts {
  private static final double LEAST_GAIN = 1e-6;

  /** By column and direction: entry 2j is down, and 2j + 1 is up. */
  private double[] sums;

  private int[] counts;
  private double total;
  private long totalCount;

  public PseudoCosts(int columns) {
    sums = new double[2 * columns];
    counts = new int[2 * columns];
  }

  /** Records that moving {@code column} by the signed {@code distance} raised the bound. */
  public void record(int column, double distance, double gain) {
    int index = 2 * column + (distance > 0 ? 1 : 0);
    if (index >= sums.length) {
      sums = Arrays.copyOf(sums, 2 * index + 2);
      counts = Arrays.copyOf(counts, sums.length);
    }
    double rate = Math.max(gain, 0) / Math.max(Math.abs(distance), 1e-3);
    sums[index] += rate;
    counts[index]++;
    total += rate;
    totalCount++;
  }

  /** Returns the number of records in the direction that has fewer. */
  public int observations(int column) {
    return 2 * column >= counts.length ? 0 : Math.min(counts[2 * column], counts[2 * column + 1]);
  }

  /** Returns how much branching on {@code column} at {@code value} promises. */
  public double score(int column, double value) {
    double fraction = value - Math.floor(value);
    return scoreOfGains(rate(2 * column) * fraction, rate(2 * column + 1) * (1 - fraction));
  }

  /** Returns the product score of the two children's gains. */
  public static double scoreOfGains(double down, double up) {
    return Math.max(down, LEAST_GAIN) * Math.max(up, LEAST_GAIN);
  }

  private double rate(int index) {
    if (index < counts.length && counts[index] > 0) {
      return sums[index] / counts[index];
    }
    return total > 0 ? total / totalCount : 1;
  }
}
