package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cost of rerouting when arcs fail. The new path uses arcs that still work. Those of the
 * planned path are paid for already, and any other is bought at its usual cost.
 *
 * @param strandedCost the cost of giving up, which is always possible
 */
record FailureRecourse(RoadNetwork roads, PathEnds ends, double strandedCost)
    implements OracleFactory {
  /** Its cuts are sparse and slow to find, so it pays to have many from each pass. */
  private static final int GROUPS = 16;

  /**
   * Returns the model. Its second stage has a flow and a purchase for each arc, and one variable
   * for giving up.
   */
  TwoStageModel model(String name) {
    int arcs = roads.arcs.size();
    UniqueNames names = new UniqueNames();
    List<Variable> variables = new ArrayList<>(roads.variables("x_", names));
    roads
        .variables("flow_", names)
        .forEach(arc -> variables.add(new Variable(arc.name(), 0, 0, 1, false)));
    List<Constraint> rows = new ArrayList<>(ends.flowRows(roads, "plan_", 0, -1));
    rows.addAll(ends.flowRows(roads, "drive_", arcs, 3 * arcs));
    for (Variable bought : roads.variables("buy_", names)) {
      int arc = variables.size() - 2 * arcs;
      SparseVector terms =
          SparseVector.EMPTY.with(arc, -1).with(arcs + arc, 1).with(2 * arcs + arc, -1);
      rows.add(Constraint.atMost("pay_" + (arc + 1), terms, 0));
      variables.add(Variable.nonNegative(bought.name(), bought.cost()));
    }
    variables.add(Variable.nonNegative(names.claim("stranded"), strandedCost));
    return new TwoStageModel(
        new CoreModel(name, Sense.MIN, 0, variables, rows, arcs, roads.nodes()),
        ArcEvents.distribution(
            roads,
            randomArcs(),
            arc -> RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, arcs + arc),
            arc -> 0),
        Optional.of(this),
        Optional.of(new PathFirstStage(roads, ends, GROUPS)));
  }

  /** No arc fails in part, so in the mean scenario one fails if its chance is above a half. */
  @Override
  public RecourseOracle make(TwoStageModel model) {
    return new ReroutingOracle(this, new ArcEvents(model, roads.arcs.size(), randomArcs(), 0.5));
  }

  private int[] randomArcs() {
    return IntStream.range(0, roads.arcs.size())
        .filter(arc -> roads.arcs.get(arc).probability() > 0)
        .toArray();
  }
}
