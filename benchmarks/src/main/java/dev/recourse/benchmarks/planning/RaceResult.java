package dev.recourse.benchmarks.planning;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.benchmarks.PeerSolver;
import dev.recourse.stochastic.model.Sense;
import java.util.Locale;

/**
 * How one solver's run on one model ended.
 *
 * @param plan the cost of its best plan as in a minimisation, or NaN if it has none
 * @param bound its lower bound on that cost, or NaN if it has none
 */
record RaceResult(String solver, Ending ending, double plan, double bound, double seconds) {
  /** Both solvers accept rows that are violated by about 1e-6, which moves a cost a little. */
  private static final double TOLERANCE = 1e-6;

  /** In order from best to worst. */
  enum Ending {
    PROVEN,
    OPEN,
    FAILED
  }

  static RaceResult failed(String solver) {
    return new RaceResult(solver, Ending.FAILED, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Reads the JSON of {@code recourse solve}. A verdict without a value is an infinite one. */
  static RaceResult ofRecourse(JsonNode json, Sense sense, double seconds) {
    String status = json.path("status").asText();
    return new RaceResult(
        "Recourse",
        status.equals("optimal") ? Ending.PROVEN : Ending.OPEN,
        status.equals("unbounded")
            ? Double.NEGATIVE_INFINITY
            : sense.orient(number(json.path("objective"))),
        status.equals("infeasible")
            ? Double.POSITIVE_INFINITY
            : sense.orient(number(json.path("bound"))),
        seconds);
  }

  static RaceResult ofPeer(String solver, PeerSolver.Outcome outcome, Sense sense) {
    return new RaceResult(
        solver,
        outcome.proven() ? Ending.PROVEN : Ending.OPEN,
        sense.orient(outcome.objective()),
        sense.orient(outcome.bound()),
        outcome.seconds());
  }

  boolean proven() {
    return ending == Ending.PROVEN;
  }

  /** Returns whether the bound of either rules out the plan of the other. */
  boolean contradicts(RaceResult other) {
    return exceeds(bound, other.plan) || exceeds(other.bound, plan);
  }

  /** Returns the time to a proof, for which a run that has none is charged the limit. */
  double secondsOr(double limit) {
    return proven() ? seconds : limit;
  }

  /** Returns the time to a proof, or else how far the run came. */
  String summary() {
    if (ending != Ending.OPEN) {
      return proven() ? String.format(Locale.ROOT, "%.1f s", seconds) : "Failed";
    }
    double gap = (plan - bound) / Math.abs(plan);
    if (Double.isFinite(gap)) {
      return String.format(Locale.ROOT, "Gap %.2f%%", 100 * gap);
    }
    return Double.isFinite(plan) ? "No bound" : "No plan";
  }

  private static boolean exceeds(double bound, double plan) {
    return bound - plan > TOLERANCE * Math.max(1, Math.min(Math.abs(bound), Math.abs(plan)));
  }

  private static double number(JsonNode value) {
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }
}
