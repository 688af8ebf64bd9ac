package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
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

  private final List<Variable> variables;

  Branch(Core core, List<Decision> decisions) {
    variables = core.variables();
    restrictions = decisions.stream().map(Branch::restriction).toList();
  }

  /**
   * Returns the decisions "at most {@code last}" and "above it" on a scenario's integer variable.
   */
  static List<Decision> onRecourse(int scenario, int variable, int last) {
    return List.of(
        new Decision.Rule(RECOURSE_RULE, List.of(scenario, variable, 0, last)),
        new Decision.Rule(RECOURSE_RULE, List.of(scenario, variable, 1, last + 1)));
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

  /** Returns how many more branches are on continuous variables than on second-stage ones. */
  long continuousLead() {
    return restrictions.stream()
            .filter(restriction -> !variables.get(restriction.variable()).integer())
            .count()
        - restrictions.stream()
            .filter(restriction -> restriction.scenario() != Restriction.EVERY_SCENARIO)
            .count();
  }

  /** Returns whether a scenario's point or ray keeps to the restrictions. */
  boolean allows(int scenario, Vertex vertex) {
    for (Restriction restriction : restrictions) {
      double value = vertex.values().at(restriction.variable());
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
      return new Restriction(
          Restriction.EVERY_SCENARIO, bounds.column(), bounds.lower(), bounds.upper());
    }
    List<Integer> tag = ((Decision.Rule) decision).tag();
    boolean up = tag.get(2) == 1;
    return new Restriction(
        tag.get(0),
        tag.get(1),
        up ? tag.get(3) : Double.NEGATIVE_INFINITY,
        up ? Double.POSITIVE_INFINITY : tag.get(3));
  }
}
