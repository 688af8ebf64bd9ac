package dev.recourse.stochastic.model;

/** One outcome of a block: its probability, and the entries in which it differs from the core. */
public final class Outcome {
  private final double probability;
  private final int[] entries;
  private final double[] values;

  /** Takes over the arrays. {@code entries} are indices into the distribution's random entries. */
  public Outcome(double probability, int[] entries, double[] values) {
    this.probability = probability;
    this.entries = entries;
    this.values = values;
  }

  public double probability() {
    return probability;
  }

  /** Returns how many entries it sets. */
  public int size() {
    return entries.length;
  }

  public int entry(int index) {
    return entries[index];
  }

  public double value(int index) {
    return values[index];
  }

  public Outcome withProbability(double newProbability) {
    return new Outcome(newProbability, entries, values);
  }

  /** Overwrites its entries in a vector of all random entries. */
  public void applyTo(double[] all) {
    for (int index = 0; index < entries.length; index++) {
      all[entries[index]] = values[index];
    }
  }
}
