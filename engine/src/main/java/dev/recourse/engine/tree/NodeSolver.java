package dev.recourse.engine.tree;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpStatus;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works on the active node until it is closed, split, set aside or put back. */
final class NodeSolver {
  /** What is to happen after one step. */
  enum Next {
    SOLVE_AGAIN,
    LEAVE,
    UNBOUNDED
  }

  /** LPs that fail this often will go on failing, and each takes several cold solves. */
  private static final int MOST_FAILURES = 50;

  /** A basis takes a few kilobytes, so with more open nodes than this new ones keep none. */
  private static final int MOST_STARTS = 50_000;

  /**
   * Loading a basis costs about this many pivots, so nodes that take fewer on average keep none.
   */
  private static final int PIVOTS_FOR_STARTS = 25;

  /** The message of the last numerical failure. */
  @Nullable String lastFailure;

  final Restarts restarts;

  /** The nodes of the searches that this one carries on. */
  private final long earlierNodes;

  private int failures;
  private final NodeRelaxation relaxation;
  private final Frontier frontier;
  private final PluginRegistry plugins;
  private final ReliabilityBranching branching;
  private final BitSet integers;
  private final NodeOrder order;
  private final SearchContext search;

  /** The value of the last LP, if that was priced to the end and nothing has been purged since. */
  private double pricedValue = Double.NaN;

  NodeSolver(
      NodeRelaxation relaxation,
      Frontier frontier,
      PluginRegistry plugins,
      BitSet integers,
      NodeOrder order,
      SearchContext search) {
    this.relaxation = relaxation;
    this.frontier = frontier;
    this.plugins = plugins;
    this.integers = integers;
    this.order = order;
    this.search = search;
    earlierNodes = frontier.progress().nodes();
    restarts = new Restarts(relaxation.domains, integers.cardinality());
    branching =
        new ReliabilityBranching(
            relaxation.lp, integers, plugins.symmetries, order == NodeOrder.SHORT_PLUNGES);
  }

  /** Returns false if the node's LP is unbounded. */
  boolean solve(Node node, StopSignal stop) {
    if (node.bound >= frontier.cutoff()) {
      frontier.close(node, node.bound);
      return true;
    }
    purgeIfPriced(Double.MAX_VALUE);
    if (!relaxation.moveTo(node)) {
      frontier.close(node, Double.POSITIVE_INFINITY);
      return true;
    }
    Next next;
    do {
      next = stop.isRaised() ? putBack(node) : step(node, stop);
    } while (next == Next.SOLVE_AGAIN);
    return next != Next.UNBOUNDED;
  }

  private void purgeIfPriced(double objective) {
    if (!Double.isNaN(pricedValue)) {
      relaxation.purge(objective);
      pricedValue = Double.NaN;
    }
  }

  private Next step(Node node, StopSignal stop) {
    purgeIfPriced(pricedValue);
    Pricer pricer = plugins.pricer;
    boolean toTheEnd = pricer != null && pricer.needsOptima();
    LpStatus status;
    try {
      status = relaxation.solve(toTheEnd ? Double.POSITIVE_INFINITY : frontier.cutoff(), stop);
    } catch (NumericalFailure failure) {
      return afterFailure(node, failure);
    }
    if (status == LpStatus.ITERATION_LIMIT || status == LpStatus.UNBOUNDED) {
      frontier.putBack(node);
      return status == LpStatus.UNBOUNDED ? Next.UNBOUNDED : Next.LEAVE;
    }
    if (price(node, status)) {
      return node.bound >= frontier.cutoff() ? close(node, node.bound) : Next.SOLVE_AGAIN;
    }
    boolean proven = pricer == null || pricer.wasExhaustive();
    if (!proven && stop.isRaised()) {
      return putBack(node);
    }
    if (status == LpStatus.INFEASIBLE) {
      return close(node, proven ? Double.POSITIVE_INFINITY : node.bound);
    }
    double objective = relaxation.lp.objective();
    if (pricer != null) {
      relaxation.age(frontier.cutoff());
      pricedValue = objective;
    }
    branching.learn(node, objective);
    node.bound = proven ? Math.max(node.bound, objective) : node.bound;
    if (status == LpStatus.CUTOFF || node.bound >= frontier.cutoff()) {
      return close(node, node.bound);
    }
    double[] values = relaxation.values();
    LpPoint point = new LpPoint(values, objective, node);
    boolean integral = branching.isIntegral(point);
    if (relaxation.addViolatedCuts(
        values, integral ? Tolerances.VIOLATION : Tolerances.CLEAR_VIOLATION)) {
      return Next.SOLVE_AGAIN;
    }
    for (BranchingRule rule : plugins.branchingRules) {
      if (!plugins.timed(rule, () -> rule.accepts(point, search))) {
        return atFractional(node, point, () -> branchBy(rule, node, point));
      }
    }
    return integral
        ? atIntegral(node, point)
        : atFractional(node, point, () -> branching.branch(node, point, stop));
  }

  /** After a numerical failure, solves the LP again without its cuts, and then branches instead. */
  private Next afterFailure(Node node, NumericalFailure failure) {
    if (++failures > MOST_FAILURES) {
      throw failure;
    }
    lastFailure = failure.getMessage();
    if (!node.failed) {
      node.failed = true;
      relaxation.dropCuts();
      return Next.SOLVE_AGAIN;
    }
    LpModel model = relaxation.lp.model();
    return split(
        node,
        branching.branchNear(
            node,
            column -> Math.max(model.lower(column), Math.min(model.upper(column), 0)),
            column -> true));
  }

  private boolean price(Node node, LpStatus status) {
    boolean farkas = status == LpStatus.INFEASIBLE;
    Pricer pricer = plugins.pricer;
    if (pricer == null || (farkas && relaxation.lp.model().hasCrossedBounds())) {
      return false;
    }
    if (farkas && relaxation.lp.objective() == 0) {
      throw new NumericalFailure("an infeasible LP came with no proof to price against");
    }
    Pricer.Duals duals = relaxation.duals(farkas, node.decisions);
    List<PricedColumn> columns = plugins.timed(pricer, () -> pricer.price(duals, search));
    return (status == LpStatus.OPTIMAL && pricer.needsOptima())
        ? relaxation.addColumnsWithin(columns, pricer.columnCapacity())
        : relaxation.addColumns(columns);
  }

  private Next atFractional(Node node, LpPoint point, Supplier<List<Node>> children) {
    for (Separator separator : plugins.separators) {
      SeparationResult result = plugins.timed(separator, () -> separator.separate(point, search));
      if (result instanceof SeparationResult.Wait wait) {
        node.round++;
        return setAside(node, wait);
      } else if (result instanceof SeparationResult.Narrowed) {
        relaxation.allow(node.decisions);
        relaxation.addViolatedCuts(point.values(), Tolerances.CLEAR_VIOLATION);
        node.round++;
        return Next.SOLVE_AGAIN;
      } else if (result instanceof SeparationResult.Cuts cuts) {
        cuts.cuts().forEach(relaxation.pool::add);
      }
    }
    if (!plugins.separators.isEmpty()
        && relaxation.addViolatedCuts(point.values(), Tolerances.CLEAR_VIOLATION)) {
      node.round++;
      return Next.SOLVE_AGAIN;
    }
    if (!node.heuristicsRan) {
      node.heuristicsRan = true;
      runHeuristics(point);
      if (node.isRoot() && frontier.hasTrials()) {
        // A solution tells the root's separators how much is left to gain, and fixes columns.
        return putBack(node);
      }
    }
    if (node.staysWhole() || node.bound >= frontier.cutoff()) {
      return close(node, node.bound);
    }
    if (plugins.pricer == null || plugins.pricer.wasExhaustive()) {
      ReducedCosts reducedCosts = ReducedCosts.of(relaxation.lp, integers);
      node.fixings = node.fixings.and(reducedCosts.boundsBelow(frontier.cutoff()));
      if (node.isRoot() && order == NodeOrder.SHORT_PLUNGES) {
        restarts.rootSolved(reducedCosts);
      }
    }
    return split(node, children.get());
  }

  private void runHeuristics(LpPoint point) {
    for (Heuristic heuristic : plugins.heuristics) {
      plugins.timed(
          heuristic,
          () -> {
            heuristic.improve(point, search);
            return heuristic;
          });
    }
  }

  private Next atIntegral(Node node, LpPoint point) {
    if (orderNow() == NodeOrder.BEST_BOUND
        && !node.isTrial
        && !plugins.lazyConstraints.isEmpty()
        && node.bound > frontier.leastOpenBound()) {
      return putBack(node);
    }
    for (LazyConstraint constraint : plugins.lazyConstraints) {
      SeparationResult result = plugins.timed(constraint, () -> constraint.check(point, search));
      if (result instanceof SeparationResult.Wait wait) {
        return setAside(node, wait);
      } else if (result instanceof SeparationResult.Settled settled) {
        return afterTrueCost(node, point, settled);
      } else if (result instanceof SeparationResult.Cuts cuts) {
        cuts.cuts().forEach(relaxation.pool::add);
        if (relaxation.addViolatedCuts(point.values(), Tolerances.VIOLATION)) {
          return Next.SOLVE_AGAIN;
        }
        return split(node, branching.branchAround(node, point, column -> true));
      }
    }
    frontier.offer(branching.rounded(point));
    return close(node, node.bound);
  }

  /** Goes on from an integral point whose true cost is known, and may be above the LP's value. */
  private Next afterTrueCost(Node node, LpPoint point, SeparationResult.Settled settled) {
    double cost = settled.cost();
    if (cost <= node.bound + Tolerances.around(node.bound, Tolerances.PRUNING)) {
      return close(node, node.bound);
    }
    if (relaxation.addViolatedCuts(point.values(), Tolerances.VIOLATION)) {
      return Next.SOLVE_AGAIN;
    }
    List<Node> children = branching.branchAround(node, point, settled.deciding());
    return children.isEmpty() ? close(node, cost) : split(node, children);
  }

  private List<Node> branchBy(BranchingRule rule, Node node, LpPoint point) {
    return plugins.timed(rule, () -> rule.branch(point, search)).stream()
        .map(decision -> node.child(List.of(decision)))
        .toList();
  }

  private Next setAside(Node node, SeparationResult.Wait wait) {
    node.start = start();
    frontier.setAside(node, wait.answer());
    CompletableFuture<?> unused =
        wait.answer()
            .whenComplete(
                (answer, failure) -> search.executor().execute(() -> wake(node, failure)));
    return Next.LEAVE;
  }

  private void wake(Node node, @Nullable Throwable failure) {
    if (frontier.wake(node, orderNow()) && failure != null) {
      throw SolverFailure.of(failure);
    }
  }

  private Next close(Node node, double bound) {
    frontier.close(node, bound);
    return Next.LEAVE;
  }

  private Next split(Node node, List<Node> children) {
    if (children.isEmpty() || node.staysWhole()) {
      // A point that is refused but not cut off proves nothing beyond the node's bound.
      return close(node, node.bound);
    }
    NodeStart start = start();
    children.forEach(child -> child.start = start);
    frontier.split(node, children, orderNow());
    return Next.LEAVE;
  }

  /** A plunge saves work in the LP alone, so it pays only while the plugins take less than that. */
  private NodeOrder orderNow() {
    return order == NodeOrder.SHORT_PLUNGES && plugins.work() > relaxation.lp.work()
        ? NodeOrder.BEST_BOUND
        : order;
  }

  /** Returns the LP's basis, if the search is one whose nodes keep theirs. */
  private @Nullable NodeStart start() {
    if (order != NodeOrder.SHORT_PLUNGES || plugins.pricer != null) {
      return null;
    }
    SearchProgress progress = frontier.progress();
    return progress.openNodes() < MOST_STARTS
            && relaxation.lp.iterations() >= PIVOTS_FOR_STARTS * (progress.nodes() - earlierNodes)
        ? relaxation.saveStart()
        : null;
  }

  private Next putBack(Node node) {
    frontier.putBack(node);
    return Next.LEAVE;
  }
}
