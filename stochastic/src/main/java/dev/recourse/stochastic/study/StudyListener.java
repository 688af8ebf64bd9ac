package dev.recourse.stochastic.study;

import dev.recourse.stochastic.solve.BoundsSnapshot;

/** Is told of a study's progress, on the study's thread. */
public interface StudyListener {
  /** The parts of a study, besides an exact search. */
  enum Phase {
    REPLICATIONS,
    SCREENING,
    EVALUATION,
    MEAN_VALUE_PLAN,
    FORESIGHT
  }

  /** Is called often. While sampling, the bound is the mean of the replications so far. */
  void update(BoundsSnapshot snapshot);

  default void replicated(Replication replication) {}

  default void began(Phase phase) {}
}
