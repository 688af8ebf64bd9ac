package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.OracleFactory;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cost of being late: {@code penalty} for each unit by which a route exceeds {@code time}. */
public record DeadlineRecourse(RoadNetwork roads, double time, double penalty)
    implements OracleFactory {
  /** In each scenario an arc takes its {@code time}, plus its {@code delay} if it is delayed. */
  static final class Times {
    final ArcEvents events;
    final double[] time;
    final double[] delay;

    private Times(ArcEvents events, double[] time, double[] delay) {
      this.events = events;
      this.time = time;
      this.delay = delay;
    }
  }

  /** Returns the model whose first stage has these rows and a variable for each arc. */
  TwoStageModel model(String name, List<Constraint> firstRows, FirstStageStructure structure) {
    return model(name, Sense.MIN, 0, List.of(), firstRows, structure);
  }

  /** Does the same with further first-stage variables, and a constant in the objective. */
  public TwoStageModel model(
      String name,
      Sense sense,
      double constant,
      List<Variable> further,
      List<Constraint> firstRows,
      FirstStageStructure structure) {
    UniqueNames names = new UniqueNames();
    List<Variable> variables = new ArrayList<>(roads.variables("x_", names));
    variables.addAll(further);
    variables.add(Variable.nonNegative(names.claim("lateness"), sense.orient(penalty)));
    List<Constraint> rows = new ArrayList<>(firstRows);
    int first = variables.size() - 1;
    rows.add(Constraint.atMost("deadline", SparseVector.of(usualTimes()).with(first, -1), time));
    return new TwoStageModel(
        new CoreModel(name, sense, constant, variables, rows, first, firstRows.size()),
        ArcEvents.distribution(
            roads,
            randomArcs(),
            arc -> RandomEntry.coefficient(firstRows.size(), arc),
            arc -> roads.arcs.get(arc).time() + roads.arcs.get(arc).delay()),
        Optional.of(this),
        Optional.of(structure));
  }

  @Override
  public RecourseOracle make(TwoStageModel model) {
    return new LatenessOracle(this, times(model));
  }

  /** A model of one scenario may hold the means, so its times are used as they are. */
  Times times(TwoStageModel model) {
    int[] arcs = randomArcs();
    double[] usual = usualTimes();
    double[] delay = roads.arcs.stream().mapToDouble(RoadNetwork.Arc::delay).toArray();
    if (model.scenarios() == 1) {
      double[] values = model.coreValues();
      model.distribution().apply(0, values);
      IntStream.range(0, arcs.length).forEach(entry -> usual[arcs[entry]] = values[entry]);
      Arrays.fill(delay, 0);
    }
    return new Times(new ArcEvents(model, usual.length, arcs, 0), usual, delay);
  }

  private double[] usualTimes() {
    return roads.arcs.stream().mapToDouble(RoadNetwork.Arc::time).toArray();
  }

  private int[] randomArcs() {
    return IntStream.range(0, roads.arcs.size())
        .filter(arc -> roads.arcs.get(arc).probability() > 0 && roads.arcs.get(arc).delay() > 0)
        .toArray();
  }
}
