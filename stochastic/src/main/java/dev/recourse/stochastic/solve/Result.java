package dev.recourse.stochastic.solve;

import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.model.Sense;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of a solve.
 *
 * @param firstStage the best plan's non-zero variables, in the model's order
 * @param witness a scenario that by itself makes the model infeasible or unbounded
 * @param warnings what rounding errors did to the solve, in whole sentences
 */
public record Result(
    Status status,
    StopReason stopReason,
    Sense sense,
    String method,
    Standing standing,
    Map<String, Double> firstStage,
    Optional<Witness> witness,
    Statistics statistics,
    List<String> warnings) {
  public Result {
    warnings = List.copyOf(warnings);
  }

  /** Makes a result with no warning. */
  public Result(
      Status status,
      StopReason stopReason,
      Sense sense,
      String method,
      Standing standing,
      Map<String, Double> firstStage,
      Optional<Witness> witness,
      Statistics statistics) {
    this(status, stopReason, sense, method, standing, firstStage, witness, statistics, List.of());
  }

  /**
   * A scenario as the user knows it.
   *
   * @param number counted from 1
   */
  public record Witness(int number, String name) {}

  /** Returns the result of a solve that was stopped before its search began. */
  public static Result unstarted(StopReason reason, Sense sense, String method) {
    return new Result(
        Status.UNKNOWN,
        reason,
        sense,
        method,
        Standing.START,
        Map.of(),
        Optional.empty(),
        Statistics.NONE);
  }

  public Result with(Standing newStanding, Statistics newStatistics) {
    return new Result(
        status,
        stopReason,
        sense,
        method,
        newStanding,
        firstStage,
        witness,
        newStatistics,
        warnings);
  }
}
