package dev.recourse.stochastic.solve;

import dev.recourse.engine.tree.StopReason;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.output.ResultPart;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of a solve.
 *
 * @param firstStage the best plan's non-zero variables, in the model's order
 * @param witness a scenario that by itself makes the model infeasible or unbounded
 * @param warnings what rounding errors did to the solve, in whole sentences
 * @param part what the method adds
 */
public record SolveResult(
    SolveStatus status,
    StopReason stopReason,
    Sense sense,
    String method,
    BoundsSnapshot snapshot,
    Map<String, Double> firstStage,
    Optional<Witness> witness,
    SolveStatistics statistics,
    List<String> warnings,
    ResultPart part) {
  public SolveResult {
    warnings = List.copyOf(warnings);
  }

  /**
   * A scenario as the user knows it.
   *
   * @param number counted from 1
   */
  public record Witness(int number, String name) {}

  /** Returns a result with no bounds, work or warnings. */
  public static SolveResult of(
      SolveStatus status, StopReason reason, Sense sense, String method, Map<String, Double> plan) {
    return new SolveResult(
        status,
        reason,
        sense,
        method,
        BoundsSnapshot.START,
        plan,
        Optional.empty(),
        SolveStatistics.NONE,
        List.of(),
        ResultPart.NONE);
  }

  /** Returns the result of a solve that was stopped before its search began. */
  public static SolveResult unstarted(StopReason reason, Sense sense, String method) {
    return of(SolveStatus.UNKNOWN, reason, sense, method, Map.of());
  }

  /** Returns the objective as that of a minimisation, or infinity if there is no plan. */
  public double cost() {
    return sense.orient(snapshot.objective().orElse(sense.orient(Double.POSITIVE_INFINITY)));
  }

  /** Returns the bound as that of a minimisation, or minus infinity if there is none. */
  public double costBound() {
    return sense.orient(snapshot.bound().orElse(sense.orient(Double.NEGATIVE_INFINITY)));
  }

  public SolveResult with(BoundsSnapshot newSnapshot, SolveStatistics newStatistics) {
    return new SolveResult(
        status,
        stopReason,
        sense,
        method,
        newSnapshot,
        firstStage,
        witness,
        newStatistics,
        warnings,
        part);
  }

  public SolveResult with(ResultPart newPart) {
    return new SolveResult(
        status,
        stopReason,
        sense,
        method,
        snapshot,
        firstStage,
        witness,
        statistics,
        warnings,
        newPart);
  }
}
