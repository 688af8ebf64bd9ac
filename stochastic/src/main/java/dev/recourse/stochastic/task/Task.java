package dev.recourse.stochastic.task;

import dev.recourse.engine.lp.SparseVector;
import java.util.List;
import java.util.Optional;

/**
 * A request to evaluate one candidate on some scenarios. All costs are those of a minimisation, and
 * are weighted by probability.
 *
 * @param candidate values of the first-stage variables that the second stage depends on
 * @param slices evaluated in order
 * @param allowance the worker stops early once values exceed their floors by more than this in all
 * @param feasibilityOnly whether all second-stage costs are taken as zero
 * @param detail what some kinds need besides
 * @param scope the scenarios that slices count in, and the objective
 */
public record Task(
    Kind kind,
    SparseVector candidate,
    List<Slice> slices,
    double allowance,
    boolean feasibilityOnly,
    Detail detail,
    ScenarioScope scope) {
  /** About the most numbers that a task or its result may carry, so that it fits in a message. */
  public static final int MOST_NUMBERS = 40_000;

  public Task {
    slices = List.copyOf(slices);
  }

  /** Makes a task on the job's model as it is. */
  public Task(
      Kind kind,
      SparseVector candidate,
      List<Slice> slices,
      double allowance,
      boolean feasibilityOnly,
      Detail detail) {
    this(kind, candidate, slices, allowance, feasibilityOnly, detail, ScenarioScope.WHOLE);
  }

  /** Makes a task that needs no detail. */
  public Task(
      Kind kind,
      SparseVector candidate,
      List<Slice> slices,
      double allowance,
      boolean feasibilityOnly) {
    this(kind, candidate, slices, allowance, feasibilityOnly, Detail.NONE);
  }

  /** Returns the task of solving the whole problem of a frame. Its one slice is a formality. */
  public static Task wholeProblem(ScenarioScope scope, SubproblemSettings terms) {
    double none = Double.POSITIVE_INFINITY;
    Detail detail =
        new Detail(List.of(), List.of(), List.of(), Strengthening.NONE, Optional.of(terms));
    return new Task(
        Kind.WHOLE_PROBLEM,
        SparseVector.EMPTY,
        List.of(new Slice(0, 1, none)),
        none,
        false,
        detail,
        scope);
  }

  /** Returns the same task in another frame. */
  public Task in(ScenarioScope other) {
    return new Task(kind, candidate, slices, allowance, feasibilityOnly, detail, other);
  }

  /** What is wanted. */
  public enum Kind {
    /** A lower bound on the recourse cost that holds for every candidate. */
    BOUND,
    /** The cost of the recourse's LP relaxation, and its cut. */
    RELAXED,
    /** The same, and the true recourse cost. */
    EXACT,
    /**
     * The cut that the relaxation has far out in the candidate's direction. Its slope gives the
     * rate at which the cost changes there.
     */
    DIRECTION,
    /** A new common cut, from the relaxations of one slice. */
    COMMON_CUT,
    /** The optimum of each scenario with a first stage of its own. It has no candidate. */
    LAGRANGIAN,
    /** The true recourse cost of each scenario, not weighted. */
    COSTS,
    /** The least total cost of each scenario if it were known in advance, not weighted. */
    FORESIGHT,
    /** The best plan for all the frame's scenarios, and a bound. */
    WHOLE_PROBLEM
  }

  /**
   * The parts of a task that only some methods use.
   *
   * @param rows for {@code RELAXED} and {@code COMMON_CUT}: added to every scenario's relaxation
   * @param restrictions for {@code LAGRANGIAN}
   * @param multipliers for {@code LAGRANGIAN}: the first-stage costs of each scenario in the task,
   *     in order, or none if all are zero
   * @param strengthening for {@code RELAXED}
   * @param terms for {@code WHOLE_PROBLEM}
   */
  public record Detail(
      List<CommonCut> rows,
      List<BranchingRow> restrictions,
      List<SparseVector> multipliers,
      Strengthening strengthening,
      Optional<SubproblemSettings> terms) {
    public static final Detail NONE = ofRows(List.of());

    public Detail {
      rows = List.copyOf(rows);
      restrictions = List.copyOf(restrictions);
      multipliers = List.copyOf(multipliers);
    }

    /** Makes a detail with no strengthening. */
    public Detail(
        List<CommonCut> rows, List<BranchingRow> restrictions, List<SparseVector> multipliers) {
      this(rows, restrictions, multipliers, Strengthening.NONE, Optional.empty());
    }

    public static Detail of(Strengthening strengthening) {
      return new Detail(List.of(), List.of(), List.of(), strengthening, Optional.empty());
    }

    public static Detail ofRows(List<CommonCut> rows) {
      return new Detail(rows, List.of(), List.of());
    }
  }

  /**
   * The scenarios from {@code first} up to but not including {@code end}.
   *
   * @param floor a known lower bound on their value, or infinity to leave them out of the allowance
   */
  public record Slice(int first, int end, double floor) {
    public int size() {
      return end - first;
    }
  }
}
