package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.model.Formulation;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs the engine's tree from the last checkpoint, and saves new checkpoints as it goes.
 *
 * @param doubts is told why an answer could not be confirmed
 */
public record MasterSearch(
    SearchLimits limits,
    Mailbox mailbox,
    SolveProgress progress,
    CheckpointHandle checkpoints,
    Consumer<String> doubts) {
  /** Returns the same with other limits. */
  public MasterSearch under(SearchLimits other) {
    return new MasterSearch(other, mailbox, progress, checkpoints, doubts);
  }

  public TreeResult run(MasterProblem master, List<? extends Plugin> plugins) {
    return run(master, plugins, NodeOrder.BEST_BOUND);
  }

  /** Searches, and leaves the master with bounds that hold for every plan better than the best. */
  public TreeResult run(MasterProblem master, List<? extends Plugin> plugins, NodeOrder order) {
    return run(
        new AutoLpSolver(master.lp),
        new Formulation.Setup(master.lp, master.integers, plugins, order, Map::of),
        master.ownColumns());
  }

  /** Searches over a family's own LP. */
  public TreeResult run(Formulation.Setup setup) {
    return run(AutoLpSolver.forPricing(setup.lp()), setup, setup.lp().columns());
  }

  private TreeResult run(LpSolver lp, Formulation.Setup setup, int columns) {
    SearchState start = checkpoints.start(columns, limits).within(setup.lp().columns());
    SearchTree tree =
        new SearchTree(lp, setup.integers(), setup.plugins(), setup.order(), start, mailbox);
    try (lp) {
      progress.beforeReport =
          () -> {
            progress.cutCounts = tree.cutCounts();
            if (checkpoints.isDue()) {
              checkpoints.save(columns, tree.state());
            }
          };
      TreeResult result =
          tree.run(limits, progress::show, (own, work) -> progress.stepDone(work, own));
      tree.doubt().ifPresent(doubts);
      checkpoints.save(columns, tree.state());
      for (Map.Entry<String, Long> family : setup.otherCuts().get().entrySet()) {
        result = result.withCuts(family.getKey(), family.getValue());
      }
      return result;
    } finally {
      progress.beforeReport = () -> {};
      tree.narrowedBounds()
          .forEach(
              bounds ->
                  setup.lp().setColumnBounds(bounds.column(), bounds.lower(), bounds.upper()));
    }
  }
}
