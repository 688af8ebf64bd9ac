package dev.recourse.stochastic.model;

import java.util.HashSet;
import java.util.Set;

/** Hands out names that differ from each other, by adding a suffix where one is taken. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();

  /** Returns {@code wanted}, or if that is taken the first of {@code wanted_2}, … that is free. */
  public String claim(String wanted) {
    String name = wanted;
    for (int suffix = 2; !taken.add(name); suffix++) {
      name = wanted + "_" + suffix;
    }
    return name;
  }
}
