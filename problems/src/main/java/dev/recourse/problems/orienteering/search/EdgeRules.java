package dev.recourse.problems.orienteering.search;

import dev.recourse.engine.tree.Decision;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.Support;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The branching decisions on edges. Checkpoints hold their names and tags, which are edges' keys.
 */
final class EdgeRules {
  private static final String WITH = "with-edge";
  private static final String WITHOUT = "without-edge";
  private static final String WITHIN = "within-edges";

  private EdgeRules() {}

  static Decision edge(int key, boolean used) {
    return new Decision.Rule(used ? WITH : WITHOUT, List.of(key));
  }

  static Decision within(Support point) {
    return new Decision.Rule(
        WITHIN,
        IntStream.range(0, point.x.length)
            .mapToObj(edge -> EdgeTerms.key(point.places, point.from[edge], point.to[edge]))
            .toList());
  }

  static IntStream required(List<Decision> decisions) {
    return keys(decisions, WITH);
  }

  static IntPredicate allowed(List<Decision> decisions) {
    int[] without = keys(decisions, WITHOUT).sorted().toArray();
    int[] within = keys(decisions, WITHIN).sorted().toArray();
    return key ->
        Arrays.binarySearch(without, key) < 0
            && (within.length == 0 || Arrays.binarySearch(within, key) >= 0);
  }

  private static IntStream keys(List<Decision> decisions, String name) {
    return decisions.stream()
        .flatMapToInt(
            decision ->
                decision instanceof Decision.Rule rule && rule.name().equals(name)
                    ? rule.tag().stream().mapToInt(key -> key)
                    : IntStream.empty());
  }
}
