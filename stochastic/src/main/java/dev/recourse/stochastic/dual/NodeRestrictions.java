package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.ScenarioPoint;
import java.util.List;
import java.util.stream.Stream;

/** The rows and bounds that a node's branching decisions add to the scenarios. */
final class NodeRestrictions {
  private static final String RECOURSE_RULE = "recourse-bound";

  final List<BranchingRow> rows;

  /** How many more of the decisions are on tenders than on second-stage variables. */
  final long tenderLead;

  private final List<Variable> variables;

  NodeRestrictions(CoreModel core, List<BranchingDecision> decisions) {
    variables = core.variables();
    rows = decisions.stream().map(NodeRestrictions::toRow).toList();
    tenderLead =
        decisions.stream().filter(BranchingDecision.Row.class::isInstance).count()
            - decisions.stream().filter(BranchingDecision.Rule.class::isInstance).count();
  }

  /** Returns the decisions "at most {@code last}" and "above it" on a scenario's integer. */
  static List<BranchingDecision> onRecourse(int scenario, int variable, int last) {
    return List.of(
        new BranchingDecision.Rule(RECOURSE_RULE, List.of(scenario, variable, 0, last)),
        new BranchingDecision.Rule(RECOURSE_RULE, List.of(scenario, variable, 1, last + 1)));
  }

  /** Returns a first-stage variable's lower bound. */
  double lower(int variable) {
    return on(variable)
        .mapToDouble(BranchingRow::lower)
        .reduce(variables.get(variable).least(), Math::max);
  }

  double upper(int variable) {
    return on(variable)
        .mapToDouble(BranchingRow::upper)
        .reduce(variables.get(variable).most(), Math::min);
  }

  /** Returns whether a scenario's point or ray keeps to the rows. */
  boolean allows(int scenario, ScenarioPoint point) {
    for (BranchingRow row : rows) {
      double value = row.terms().dot(point.values());
      double slack = Tolerances.around(value, Tolerances.PRIMAL);
      if (row.holdsIn(scenario)
          && (value < limit(row.lower(), point) - slack
              || value > limit(row.upper(), point) + slack)) {
        return false;
      }
    }
    return true;
  }

  private static double limit(double bound, ScenarioPoint point) {
    return point.isRay() && Double.isFinite(bound) ? 0 : bound;
  }

  private Stream<BranchingRow> on(int variable) {
    return rows.stream().filter(row -> row.variable() == variable);
  }

  private static BranchingRow toRow(BranchingDecision decision) {
    if (decision instanceof BranchingDecision.Bounds bounds) {
      return BranchingRow.on(
          BranchingRow.EVERY_SCENARIO, bounds.column(), bounds.lower(), bounds.upper());
    }
    if (decision instanceof BranchingDecision.Row row) {
      return new BranchingRow(
          BranchingRow.EVERY_SCENARIO, row.row().terms(), row.row().lower(), row.row().upper());
    }
    List<Integer> tag = ((BranchingDecision.Rule) decision).tag();
    boolean up = tag.get(2) == 1;
    return BranchingRow.on(
        tag.get(0),
        tag.get(1),
        up ? tag.get(3) : Double.NEGATIVE_INFINITY,
        up ? Double.POSITIVE_INFINITY : tag.get(3));
  }
}
