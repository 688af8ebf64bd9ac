package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Decision;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.Restriction;
import dev.recourse.stochastic.task.Vertex;
import java.util.List;
import java.util.stream.Stream;

/** What a node's decisions restrict. */
final class Branch {
  private static final String RECOURSE_RULE = "recourse-bound";

  final List<Restriction> restrictions;

  /** How many more of the decisions are on tenders than on second-stage variables. */
  final long tenderLead;

  private final List<Variable> variables;

  Branch(Core core, List<Decision> decisions) {
    variables = core.variables();
    restrictions = decisions.stream().map(Branch::restriction).toList();
    tenderLead =
        decisions.stream().filter(Decision.Row.class::isInstance).count()
            - decisions.stream().filter(Decision.Rule.class::isInstance).count();
  }

  /** Returns the decisions "at most {@code last}" and "above it" on a first-stage integer. */
  static List<Decision> onInteger(int variable, double last) {
    return List.of(
        new Decision.Bounds(variable, Double.NEGATIVE_INFINITY, last),
        new Decision.Bounds(variable, last + 1, Double.POSITIVE_INFINITY));
  }

  /** Returns the same on a scenario's integer variable. */
  static List<Decision> onRecourse(int scenario, int variable, int last) {
    return List.of(
        new Decision.Rule(RECOURSE_RULE, List.of(scenario, variable, 0, last)),
        new Decision.Rule(RECOURSE_RULE, List.of(scenario, variable, 1, last + 1)));
  }

  /** Returns the decisions that a tender is at most a value, and at least that. */
  static List<Decision> onTender(SparseVector tender, double value) {
    return List.of(
        new Decision.Row(Cut.atMost("tender", tender, value)),
        new Decision.Row(Cut.atLeast("tender", tender, value)));
  }

  /** Returns a first-stage variable's lower bound. */
  double lower(int variable) {
    return on(variable)
        .mapToDouble(Restriction::lower)
        .reduce(variables.get(variable).least(), Math::max);
  }

  double upper(int variable) {
    return on(variable)
        .mapToDouble(Restriction::upper)
        .reduce(variables.get(variable).most(), Math::min);
  }

  /** Returns whether a scenario's point or ray keeps to the restrictions. */
  boolean allows(int scenario, Vertex vertex) {
    for (Restriction restriction : restrictions) {
      double value = restriction.terms().dot(vertex.values());
      double slack = Tolerances.around(value, Tolerances.PRIMAL);
      if (restriction.holdsIn(scenario)
          && (value < limit(restriction.lower(), vertex) - slack
              || value > limit(restriction.upper(), vertex) + slack)) {
        return false;
      }
    }
    return true;
  }

  private static double limit(double bound, Vertex vertex) {
    return vertex.isRay() && Double.isFinite(bound) ? 0 : bound;
  }

  private Stream<Restriction> on(int variable) {
    return restrictions.stream().filter(restriction -> restriction.variable() == variable);
  }

  private static Restriction restriction(Decision decision) {
    if (decision instanceof Decision.Bounds bounds) {
      return Restriction.on(
          Restriction.EVERY_SCENARIO, bounds.column(), bounds.lower(), bounds.upper());
    }
    if (decision instanceof Decision.Row row) {
      return new Restriction(
          Restriction.EVERY_SCENARIO, row.row().terms(), row.row().lower(), row.row().upper());
    }
    List<Integer> tag = ((Decision.Rule) decision).tag();
    boolean up = tag.get(2) == 1;
    return Restriction.on(
        tag.get(0),
        tag.get(1),
        up ? tag.get(3) : Double.NEGATIVE_INFINITY,
        up ? Double.POSITIVE_INFINITY : tag.get(3));
  }
}
