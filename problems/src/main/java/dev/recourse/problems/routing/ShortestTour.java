package dev.recourse.problems.routing;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the cheapest tour, whose mean time is the default deadline, alike in every process. */
final class ShortestTour {
  /** A node's cost grows steeply with the places, so the node limit is this over their cube. */
  private static final double WORK = 3e9;

  private static final int MOST_PLACES = 400;

  private ShortestTour() {}

  /** Returns its edges, or nothing if there is no tour. */
  static Optional<SparseVector> of(RoadNetwork roads, String file, Consumer<String> warnings) {
    if (roads.nodes() > MOST_PLACES) {
      throw new BadInput(
          file, "with more than " + MOST_PLACES + " places, a tour needs --deadline");
    }
    DeadlineRecourse none = new DeadlineRecourse(roads, 0, 0);
    TourFirstStage tours = new TourFirstStage(none);
    List<Constraint> rows = TourFirstStage.degreeRows(roads);
    TwoStageModel model = none.model("", rows, tours);
    LpModel lp = new LpModel();
    model.core().variables().stream()
        .limit(roads.cost.length)
        .forEach(edge -> lp.addColumn(edge.cost(), edge.lower(), 1));
    rows.forEach(row -> lp.addRow(row.terms(), 2, 2));
    BitSet integers = new BitSet();
    integers.set(0, lp.columns());
    List<Plugin> plugins =
        tours.plugins(
            model.atMeans(),
            Risk.NEUTRAL,
            (plan, search) -> search.offer(new FeasibleSolution(plan, plan.dot(roads.cost))));
    TreeResult result;
    try (LpSolver solver = new AutoLpSolver(lp)) {
      result =
          new SearchTree(solver, integers, plugins, NodeOrder.BEST_BOUND)
              .run(
                  SearchLimits.NONE.withNodes((long) (WORK / Math.pow(roads.nodes(), 3))),
                  progress -> {});
    }
    if (result.reason() != StopReason.CONVERGED) {
      if (result.incumbent().isEmpty()) {
        throw new BadInput(file, "no tour was found to take a deadline from; give --deadline");
      }
      warnings.accept(file + ": the deadline is that of a tour that is not proven the cheapest");
    }
    return result.incumbent().map(FeasibleSolution::values);
  }
}
