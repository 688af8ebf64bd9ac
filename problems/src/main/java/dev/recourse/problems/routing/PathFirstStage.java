package dev.recourse.problems.routing;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.problems.graph.ShortestPaths;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first stage of a path: one unit of flow. A cycle beside the path never pays, so the flow rows
 * alone have the right optimum. Cycles are still cut off, so that every plan found is a path.
 */
record PathFirstStage(RoadNetwork roads, PathEnds ends, int groups)
    implements FirstStageStructure, RouteStops {

  @Override
  public List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans) {
    return List.of(new NoCycles());
  }

  @Override
  public boolean isWritten() {
    return true;
  }

  @Override
  public Optional<String> flaw(SparseVector plan) {
    return Optional.empty();
  }

  @Override
  public List<String> stops(SparseVector plan) {
    List<Integer> path = path(plan::at);
    return Stream.concat(Stream.of(ends.source()), path.stream().map(arc -> roads.to[arc]))
        .map(roads.places::get)
        .toList();
  }

  private List<Integer> path(IntToDoubleFunction values) {
    return ShortestPaths.directed(
            roads,
            ends.source(),
            arc -> values.applyAsDouble(arc) > 0.5 ? 1 : Double.POSITIVE_INFINITY)
        .pathTo(ends.sink(), roads);
  }

  /** Cuts off cycles: at most |S| − 1 of the arcs within a set S of places may be used. */
  private final class NoCycles implements LazyConstraint {
    @Override
    public String name() {
      return "cycles";
    }

    @Override
    public SeparationResult check(LpPoint point, SearchContext search) {
      Set<Integer> path = new HashSet<>(path(point::value));
      int[] spare =
          IntStream.range(0, roads.from.length)
              .filter(arc -> point.value(arc) > 0.5 && !path.contains(arc))
              .toArray();
      if (spare.length == 0) {
        return SeparationResult.SATISFIED;
      }
      // The spare arcs form cycles, so there are at least as many of them as of their places.
      BitSet touched = new BitSet();
      Arrays.stream(spare).forEach(arc -> touched.set(roads.from[arc]));
      return new SeparationResult.Cuts(
          List.of(
              Cut.atMost(
                  "cycle",
                  TourCuts.inside(roads, touched, new BitSet()),
                  touched.cardinality() - 1)));
    }
  }
}
