package dev.recourse.engine.tree;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that is needed to carry a search on in a new tree over the same model and plugins. */
public record SearchState(
    List<OpenNode> openNodes,
    List<Cut> cuts,
    List<PricedColumn> columns,
    Optional<FeasibleSolution> incumbent,
    double closedBound,
    double rootBound,
    long nodes) {
  /** The state of a search that has not begun. */
  public static final SearchState FRESH =
      new SearchState(
          List.of(new OpenNode(List.of(), Double.NEGATIVE_INFINITY)),
          List.of(),
          List.of(),
          Optional.empty(),
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          0);

  /** Returns the state of a search that has not begun, and knows one solution. */
  public static SearchState knowing(FeasibleSolution solution) {
    return new SearchState(
        FRESH.openNodes,
        List.of(),
        List.of(),
        Optional.of(solution),
        FRESH.closedBound,
        FRESH.rootBound,
        0);
  }

  /** Returns the state with a solution as its best, unless it has one that is no worse. */
  public SearchState with(Optional<FeasibleSolution> solution) {
    Optional<FeasibleSolution> best =
        Stream.concat(incumbent.stream(), solution.stream())
            .min(Comparator.comparingDouble(FeasibleSolution::objective));
    return new SearchState(openNodes, cuts, columns, best, closedBound, rootBound, nodes);
  }

  /** Returns the state without the cuts that need more than so many columns. */
  public SearchState within(int ownColumns) {
    List<Cut> kept =
        cuts.stream()
            .filter(
                cut ->
                    cut.terms().size() == 0
                        || cut.terms().index(cut.terms().size() - 1) < ownColumns)
            .toList();
    return new SearchState(openNodes, kept, columns, incumbent, closedBound, rootBound, nodes);
  }

  /** Returns where the search stood. */
  public SearchProgress progress() {
    double cost = incumbent.map(FeasibleSolution::objective).orElse(Double.POSITIVE_INFINITY);
    double bound =
        openNodes.stream()
            .mapToDouble(OpenNode::bound)
            .reduce(Math.min(closedBound, cost), Math::min);
    return new SearchProgress(bound, cost, nodes, openNodes.size());
  }

  /** A part of the search that is still to do. */
  public record OpenNode(List<BranchingDecision> decisions, double bound) {}
}
