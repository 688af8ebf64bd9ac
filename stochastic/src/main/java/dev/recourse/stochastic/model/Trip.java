package dev.recourse.stochastic.model;

import java.util.List;

/**
 * What one vehicle does.
 *
 * @param serving the places in the walk that it arrives at by serving a street
 * @param walk every junction that it passes, from the depot and back
 */
public record Trip(List<String> walk, List<Integer> serving, double load, double cost) {
  /** A street in the direction of travel. */
  public record Street(String from, String to) {}

  /** Returns the streets that it serves, in order. */
  public List<Street> served() {
    return serving.stream().map(step -> new Street(walk.get(step - 1), walk.get(step))).toList();
  }
}
