package dev.recourse.engine.tree;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.Tolerances;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are not finished, the best solution, and the bound that follows from them. A node
 * is open, active, waiting for an answer, or closed with its bound remembered.
 */
final class Frontier {
  private static final double STEP_MARGIN = 1e-6;

  /** The part of the gap within which a short plunge goes on. */
  private static final double PLUNGE_SHARE = 0.5;

  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          (a, b) ->
              a.bound != b.bound
                  ? Double.compare(a.bound, b.bound)
                  : Integer.compare(b.decisions.size(), a.decisions.size()));
  private final Map<Node, CompletableFuture<?>> waiting = new LinkedHashMap<>();
  private final Deque<Node> trials = new ArrayDeque<>();

  /** Every solution costs a whole multiple of this, unless it is zero. */
  private final double step;

  /** The relative gap at which the search ends. */
  double wantedGap;

  private @Nullable Node active;
  private @Nullable Node plunge;

  /** The neighbourhood under search, and whether some of its nodes have been dropped. */
  private @Nullable Neighbourhood explored;

  private boolean cutShort;
  private Optional<FeasibleSolution> incumbent;
  private double closedBound;
  private double rootBound;
  private long nodes;

  Frontier(SearchState state, double step) {
    this.step = step;
    state.openNodes().forEach(node -> open.add(new Node(node.decisions(), node.bound())));
    incumbent = state.incumbent();
    closedBound = state.closedBound();
    rootBound = state.rootBound();
    nodes = state.nodes();
  }

  /** Returns the node to take next, or null if none is open. */
  @Nullable Node next() {
    return !trials.isEmpty() ? trials.peek() : plunge != null ? plunge : open.peek();
  }

  /** Makes {@link #next} the active node. It stays open until one of the methods below ends it. */
  void activate(Node node) {
    if (node.isTrial) {
      trials.remove();
    } else if (node == plunge) {
      plunge = null;
    } else {
      open.remove();
    }
    active = node;
    nodes += node.visited ? 0 : 1;
    node.visited = true;
  }

  void raiseActive(double bound) {
    Node node = requireNonNull(active);
    node.bound = Math.max(node.bound, bound);
  }

  void propose(List<List<BranchingDecision>> attempts) {
    Node first = null;
    for (int attempt = attempts.size() - 1; attempt >= 0; attempt--) {
      Node trial = requireNonNull(active).trial(attempts.get(attempt));
      trial.fallback = first;
      first = trial;
    }
    if (first != null) {
      trials.add(first);
    }
  }

  void explore(Neighbourhood neighbourhood) {
    Node top = new Node(List.of(), bound()).trial(neighbourhood.decisions());
    top.neighbourhood = neighbourhood;
    top.heuristicsRan = true;
    explored = neighbourhood;
    cutShort = false;
    trials.add(top);
  }

  /** Ends the search of a neighbourhood that has no nodes left, or that may not go on. */
  void endNeighbourhoodIfOver() {
    Neighbourhood current = explored;
    if (current == null) {
      return;
    }
    if (!current.mayGoOn()) {
      cutShort |= trials.removeIf(node -> node.neighbourhood != null);
    }
    if (Stream.concat(trials.stream(), waiting.keySet().stream())
        .allMatch(node -> node.neighbourhood == null)) {
      explored = null;
      current.ended(!cutShort);
    }
  }

  /** Replaces the open nodes by a new root, unless something is still under way. */
  boolean restart() {
    if (hasWaiting() || hasTrials()) {
      return false;
    }
    Node root =
        new Node(
            List.of(),
            Math.min(leastOpenBound(), plunge == null ? Double.POSITIVE_INFINITY : plunge.bound));
    root.heuristicsRan = true;
    open.clear();
    plunge = null;
    open.add(root);
    return true;
  }

  boolean hasTrials() {
    return !trials.isEmpty();
  }

  void putBack(Node node) {
    finish(node);
    reopen(node);
  }

  /** Ends a node in which no solution costs less than {@code bound}. */
  void close(Node node, double bound) {
    node.bound = Math.max(node.bound, bound);
    closedBound = Math.min(closedBound, boundOf(node));
    if (node.fallback != null && bound == Double.POSITIVE_INFINITY) {
      trials.addFirst(node.fallback);
    }
    finish(node);
  }

  void split(Node node, List<Node> children, NodeOrder order) {
    finish(node);
    if (node.isTrial) {
      for (int child = children.size() - 1; child >= 0; child--) {
        trials.addFirst(children.get(child));
      }
      return;
    }
    for (Node child : children) {
      if (plunge == null && plungesTo(child, order)) {
        plunge = child;
      } else {
        open.add(child);
      }
    }
  }

  private boolean plungesTo(Node node, NodeOrder order) {
    return switch (order) {
      case BEST_BOUND -> false;
      case PLUNGE -> true;
      case SHORT_PLUNGES -> {
        double least = Math.min(node.bound, leastOpenBound());
        // A node whose bound is within the wanted gap never has to be solved.
        double target = incumbent.isEmpty() ? cutoff() : cutoff() - wantedGap * Math.abs(cutoff());
        yield node.bound - least <= PLUNGE_SHARE * (target - least);
      }
    };
  }

  void setAside(Node node, CompletableFuture<?> answer) {
    finish(node);
    waiting.put(node, answer);
  }

  /** Opens a waiting node again. Returns false if it has been pruned meanwhile. */
  boolean wake(Node node, NodeOrder order) {
    if (waiting.remove(node) == null) {
      return false;
    }
    if (order == NodeOrder.SHORT_PLUNGES
        && plunge == null
        && !node.isTrial
        && plungesTo(node, order)) {
      plunge = node;
      return true;
    }
    return reopen(node);
  }

  void offer(FeasibleSolution solution) {
    if (solution.objective() < incumbentCost()) {
      incumbent = Optional.of(solution);
    }
  }

  /** Closes the waiting nodes that can no longer hold a better solution. */
  void pruneWaiting() {
    if (!waiting.isEmpty()) {
      for (Node node : List.copyOf(waiting.keySet())) {
        if (node.bound >= cutoff()) {
          closedBound = Math.min(closedBound, boundOf(node));
          requireNonNull(waiting.remove(node)).cancel(false);
        }
      }
    }
  }

  /** Reopens the waiting nodes and cancels their answers, so that no later search gets them. */
  void cancelWaiting() {
    List<CompletableFuture<?>> answers = List.copyOf(waiting.values());
    List.copyOf(waiting.keySet()).forEach(node -> wake(node, NodeOrder.BEST_BOUND));
    answers.forEach(answer -> answer.cancel(false));
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  Optional<FeasibleSolution> incumbent() {
    return incumbent;
  }

  double cutoff() {
    double cost = incumbentCost();
    return incumbent.isEmpty()
        ? cost
        : cost - Math.max(Tolerances.around(cost, Tolerances.PRUNING), step - 2 * margin(cost));
  }

  double leastOpenBound() {
    return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound;
  }

  double bound() {
    double bound = Math.min(Math.min(closedBound, incumbentCost()), roundedUp(leastOpenBound()));
    for (Node node : waiting.keySet()) {
      bound = Math.min(bound, boundOf(node));
    }
    bound = active == null ? bound : Math.min(bound, boundOf(active));
    return plunge == null ? bound : Math.min(bound, boundOf(plunge));
  }

  double rootBound() {
    return Math.min(rootBound, incumbentCost());
  }

  SearchProgress progress() {
    int unfinished = open.size() + (plunge == null ? 0 : 1);
    for (Node node : waiting.keySet()) {
      unfinished += node.isTrial ? 0 : 1;
    }
    return SearchProgress.ofScaled(bound(), incumbentCost(), nodes, unfinished);
  }

  SearchState state(List<Cut> cuts, List<PricedColumn> columns) {
    List<SearchState.OpenNode> unfinished =
        Stream.of(
                open.stream(),
                waiting.keySet().stream(),
                Stream.ofNullable(active),
                Stream.ofNullable(plunge))
            .flatMap(Function.identity())
            .filter(node -> !node.isTrial)
            .map(node -> new SearchState.OpenNode(node.decisions, node.bound))
            .toList();
    return new SearchState(unfinished, cuts, columns, incumbent, closedBound, rootBound, nodes);
  }

  private double incumbentCost() {
    return incumbent.isEmpty() ? Double.POSITIVE_INFINITY : incumbent.get().objective();
  }

  /** Returns a node's part in the search's bound. A trial has none. */
  private double boundOf(Node node) {
    return node.isTrial ? Double.POSITIVE_INFINITY : roundedUp(node.bound);
  }

  private double roundedUp(double bound) {
    if (step == 0 || Double.isInfinite(bound)) {
      return bound;
    }
    double rounded = step * Math.ceil((bound - margin(bound)) / step);
    // Where steps are finer than the margin, rounding would give away more than noise.
    return rounded >= bound - Tolerances.around(bound, Tolerances.PRIMAL) ? rounded : bound;
  }

  /** Returns how far above a step a bound may lie through rounding errors alone. */
  private static double margin(double value) {
    return Tolerances.around(value, STEP_MARGIN);
  }

  private boolean reopen(Node node) {
    if (node.neighbourhood != null) {
      return trials.offerFirst(node);
    }
    return (node.isTrial ? trials : open).add(node);
  }

  private void finish(Node node) {
    active = null;
    if (node.isRoot()) {
      rootBound = node.bound;
    }
  }
}
