package dev.recourse.stochastic.model;

/** Makes a family's oracles, one for each thread and each list of scenarios. */
public interface OracleFactory {
  /** Returns a factory of these oracles that gives this answer to {@link #isWritten}. */
  static OracleFactory of(boolean isWritten, OracleFactory oracles) {
    return new OracleFactory() {
      @Override
      public RecourseOracle make(TwoStageModel model) {
        return oracles.make(model);
      }

      @Override
      public boolean isWritten() {
        return isWritten;
      }
    };
  }

  /** Returns an oracle for the scenarios of {@code model}, which may be a sample. */
  RecourseOracle make(TwoStageModel model);

  /** Returns whether its oracles also take the one scenario in which every entry has its mean. */
  default boolean takesMeans() {
    return true;
  }

  /** Returns whether the core's second stage states the recourse, and is not only a relaxation. */
  default boolean isWritten() {
    return true;
  }
}
