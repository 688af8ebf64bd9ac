package dev.recourse.api;

import dev.recourse.stochastic.model.ContinuousEntry;
import java.util.Optional;

/** A source of randomness independent of all others: a list of scenarios, or a continuous draw. */
final class IndependentBlock {
  final Model model;
  final double[] probabilities;
  final Optional<ContinuousEntry> draw;

  IndependentBlock(Model model, double[] probabilities, Optional<ContinuousEntry> draw) {
    this.model = model;
    this.probabilities = probabilities;
    this.draw = draw;
  }
}
