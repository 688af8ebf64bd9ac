package dev.recourse.api;

import dev.recourse.stochastic.model.ContinuousEntry;
import java.util.Optional;

/**
 * Something left to chance independently of all else: a list of scenarios, or a continuous draw.
 */
final class Chance {
  final Model model;
  final double[] probabilities;
  final Optional<ContinuousEntry> draw;

  Chance(Model model, double[] probabilities, Optional<ContinuousEntry> draw) {
    this.model = model;
    this.probabilities = probabilities;
    this.draw = draw;
  }
}
