package dev.recourse.engine.tree;

import dev.recourse.engine.lp.LpSolver;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** What a plugin may know of the running search, and do to it. For the tree's thread only. */
public interface SearchContext {
  /** Returns the cost that a solution must be below to be of use, or infinity. */
  double cutoff();

  /** Returns the proven lower bound of the whole search. */
  double bound();

  /** Returns where the search stands. */
  SearchProgress progress();

  /** Returns the effort spent on the tree's LP so far, as {@link LpSolver#work} counts it. */
  default long work() {
    return lp().work();
  }

  /** Returns that effort and the plugins' together. */
  long totalWork();

  /**
   * Takes a proof, found by other means than the LP, that no solution in the node that the plugin
   * was called for costs less than {@code bound}. Infinity says that there is none.
   */
  void raiseNodeBound(double bound);

  /** Takes a solution, trusting that it is feasible, and keeps it if it is the best. */
  void offer(FeasibleSolution solution);

  /**
   * Has a part of the plugin's node searched next, as a <em>trial</em>: separators, lazy
   * constraints and heuristics see it like any node, but it is dropped where another would be
   * split.
   *
   * @param attempts further decisions; each list is tried only if those before it are infeasible
   */
  void propose(List<List<BranchingDecision>> attempts);

  /**
   * Has a neighbourhood searched as trials, whatever the decisions of the plugin's node are. The
   * last one must have ended.
   */
  void explore(Neighbourhood neighbourhood);

  /** Returns the LP, which holds the optimum that the plugin was called for. It is not to edit. */
  LpSolver lp();

  /**
   * Returns the LP's value after at most some pivots under a further decision, or infinity if it is
   * infeasible. Nothing is priced, so it is no bound. Afterwards {@link #lp} no longer holds the
   * optimum.
   */
  double probe(BranchingDecision decision, int pivots);

  /**
   * Does the same to the LP's optimum, adding the columns that {@code pricing} gives until it gives
   * none.
   */
  double probe(BranchingDecision decision, Function<Pricer.Duals, List<PricedColumn>> pricing);

  /** Returns the best solution so far. */
  Optional<FeasibleSolution> incumbent();

  /**
   * Changes the cost of a column that is zero in every solution, so that bounds stay valid. The LP
   * must then be solved again.
   */
  void reprice(int column, double cost);

  /** Adds a cut that holds in the whole tree. */
  void addCut(Cut cut);

  /** Returns the priced columns, which follow the model's own in every point. */
  List<PricedColumn> pricedColumns();

  /** Returns an executor that any thread may use to run code on the tree's thread. */
  Executor executor();
}
