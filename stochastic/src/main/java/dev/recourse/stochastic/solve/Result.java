package dev.recourse.stochastic.solve;

import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.model.Sense;
import java.util.Map;

/**
 * The outcome of a solve.
 *
 * @param firstStage the best plan's non-zero variables, in the model's order
 */
public record Result(
    Status status,
    StopReason stopReason,
    Sense sense,
    String method,
    Standing standing,
    Map<String, Double> firstStage,
    Statistics statistics) {
  /** Returns the result of a solve that was stopped before its search began. */
  public static Result unstarted(StopReason reason, Sense sense, String method) {
    return new Result(
        Status.UNKNOWN, reason, sense, method, Standing.START, Map.of(), Statistics.NONE);
  }
}
