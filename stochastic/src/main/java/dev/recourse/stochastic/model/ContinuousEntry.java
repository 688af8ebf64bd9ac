package dev.recourse.stochastic.model;

/**
 * A random entry whose value is {@code offset + factor × draw}, with the draw independent of all
 * others.
 *
 * @param entry an index into the distribution's random entries
 * @param first the law's first parameter
 * @param second its second
 */
public record ContinuousEntry(
    int entry, Law law, double first, double second, double offset, double factor) {
  /** A family of continuous distributions, by its name in SMPS. */
  public enum Law {
    NORMAL("a mean, and a variance of at least zero"),
    UNIFORM("a lower end, and an upper end that is not below it"),
    GAMMA("a scale and a shape, both above zero"),
    BETA("two shapes, both above zero"),
    LOGNORM("the mean of the logarithm, and its variance of at least zero");

    private final String parameters;

    Law(String parameters) {
      this.parameters = parameters;
    }

    /** Returns what its two parameters are. */
    public String parameters() {
      return parameters;
    }

    /** Returns whether the two numbers are parameters of this law. */
    public boolean accepts(double first, double second) {
      return switch (this) {
        case NORMAL, LOGNORM -> second >= 0;
        case UNIFORM -> first <= second;
        case GAMMA, BETA -> first > 0 && second > 0;
      };
    }
  }

  /** Returns the same distribution for another entry. */
  public ContinuousEntry movedTo(int newEntry) {
    return new ContinuousEntry(newEntry, law, first, second, offset, factor);
  }
}
