package dev.recourse.stochastic.model;

/** Scenarios that stand in for all those of a distribution. Safe from any thread. */
public sealed interface ScenarioSelection permits SampledScenarios, ScenarioSubset {
  int count();

  double probability(int scenario);

  /** Returns the place of a scenario's outcome in one of the distribution's blocks. */
  int outcome(int scenario, int block);

  /** Writes a scenario's differences over the core's values. */
  void apply(int scenario, double[] values);

  /** Returns the same choice from a distribution that differs in its values alone. */
  ScenarioSelection from(Distribution other);
}
