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
  public TreeResult run(MasterProblem master, List<? extends Plugin> plugins) {
    return run(
        new AutoLpSolver(master.lp),
        new Formulation.Setup(master.lp, master.integers, plugins, NodeOrder.BEST_BOUND, Map::of));
  }

  /** Searches over a family's own LP. */
  public TreeResult run(Formulation.Setup setup) {
    return run(AutoLpSolver.forPricing(setup.lp()), setup);
  }

  private TreeResult run(LpSolver lp, Formulation.Setup setup) {
    int columns = setup.lp().columns();
    SearchState start = checkpoints.start(columns, limits);
    try (lp) {
      SearchTree tree =
          new SearchTree(lp, setup.integers(), setup.plugins(), setup.order(), start, mailbox);
      progress.beforeReport =
          () -> {
            progress.cutCounts = tree.cutCounts();
            if (checkpoints.isDue()) {
              checkpoints.save(columns, tree.state());
            }
          };
      TreeResult result = tree.run(limits, progress::show);
      tree.doubt().ifPresent(doubts);
      checkpoints.save(columns, tree.state());
      for (Map.Entry<String, Long> family : setup.otherCuts().get().entrySet()) {
        result = result.withCuts(family.getKey(), family.getValue());
      }
      return result;
    } finally {
      progress.beforeReport = () -> {};
    }
  }
}
