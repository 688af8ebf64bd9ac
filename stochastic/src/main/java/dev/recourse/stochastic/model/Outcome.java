package dev.recourse.stochastic.model;

/** One outcome of a block: its probability, and the entries in which it differs from the core. */
public final class Outcome {
  private final String name;
  private final double probability;
  private final int[] entries;
  private final double[] values;

  /** Takes over the arrays. {@code entries} are indices into the distribution's random entries. */
  public Outcome(String name, double probability, int[] entries, double[] values) {
    this.name = name;
    this.probability = probability;
    this.entries = entries;
    this.values = values;
  }

  /** Makes an outcome whose name is empty. */
  public Outcome(double probability, int[] entries, double[] values) {
    this("", probability, entries, values);
  }

  public String name() {
    return name;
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
    return new Outcome(name, newProbability, entries, values);
  }

  /** Overwrites its entries in a vector of all random entries. */
  public void applyTo(double[] all) {
    for (int index = 0; index < entries.length; index++) {
      all[entries[index]] = values[index];
    }
  }

  Outcome transformed(double[] factors, double[] shifts) {
    double[] changed = new double[values.length];
    for (int index = 0; index < changed.length; index++) {
      changed[index] = values[index] * factors[entries[index]] + shifts[entries[index]];
    }
    return new Outcome(name, probability, entries, changed);
  }
}
