package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The branching decisions on edges. Checkpoints hold their names, and their tags of edge keys. */
final class EdgeDecisions {
  private static final String WITH = "with-edge";
  private static final String WITHOUT = "without-edge";
  private static final String WITHIN = "within-edges";

  private EdgeDecisions() {}

  static List<BranchingDecision> withAndWithout(int key) {
    return List.of(
        new BranchingDecision.Rule(WITH, List.of(key)),
        new BranchingDecision.Rule(WITHOUT, List.of(key)));
  }

  static BranchingDecision within(SupportGraph point) {
    return new BranchingDecision.Rule(
        WITHIN,
        IntStream.range(0, point.x.length)
            .mapToObj(edge -> EdgeTerms.key(point.places, point.from[edge], point.to[edge]))
            .toList());
  }

  static IntStream required(List<BranchingDecision> decisions) {
    return keys(decisions, WITH);
  }

  static IntPredicate allowed(List<BranchingDecision> decisions) {
    int[] without = keys(decisions, WITHOUT).sorted().toArray();
    int[] within = keys(decisions, WITHIN).sorted().toArray();
    return key ->
        Arrays.binarySearch(without, key) < 0
            && (within.length == 0 || Arrays.binarySearch(within, key) >= 0);
  }

  private static IntStream keys(List<BranchingDecision> decisions, String name) {
    return decisions.stream()
        .flatMapToInt(
            decision ->
                decision instanceof BranchingDecision.Rule rule && rule.name().equals(name)
                    ? rule.tag().stream().mapToInt(key -> key)
                    : IntStream.empty());
  }
}
