package dev.recourse.engine.cuts;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.propagation.ConflictGraph;
import dev.recourse.engine.tree.Cut;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Clique cuts: of literals that all conflict with each other, at most one is true. A clique is
 * grown greedily from each fractional literal, by the largest values first, and one that is
 * violated is then made maximal with literals whose value is zero.
 */
final class CliqueCuts {
  static final String FAMILY = "clique";

  /** The conflicts that a round may read, which is some tens of milliseconds. */
  private static final long EFFORT = 5_000_000;

  private static final double LEAST_VIOLATION = 1e-2;

  private final SeparationProblem problem;
  private final ConflictGraph graph;

  /** For each literal, the number of the last scan of conflicts that met it. */
  private final int[] lastScan;

  private int scan;
  private long effort;

  private CliqueCuts(SeparationProblem problem, ConflictGraph graph) {
    this.problem = problem;
    this.graph = graph;
    lastScan = new int[graph.literals()];
  }

  static List<Cut> at(SeparationProblem problem, ConflictGraph graph) {
    return graph.cliques() == 0 ? List.of() : new CliqueCuts(problem, graph).separate();
  }

  private List<Cut> separate() {
    Set<Cut> cuts = new LinkedHashSet<>();
    for (int column : problem.fractional()) {
      int literal = ConflictGraph.literal(column, true);
      if (literal < graph.literals() && effort < EFFORT) {
        growFrom(literal).ifPresent(cuts::add);
        growFrom(ConflictGraph.literal(column, false)).ifPresent(cuts::add);
      }
    }
    return List.copyOf(cuts);
  }

  private Optional<Cut> growFrom(int first) {
    int[] candidates = conflictsOf(first);
    int count = candidates.length;
    List<Integer> clique = new ArrayList<>(List.of(first));
    double total = value(first);
    while (count > 0 && effort < EFFORT) {
      int best = candidates[0];
      double reachable = total;
      for (int place = 0; place < count; place++) {
        reachable += value(candidates[place]);
        best = value(candidates[place]) > value(best) ? candidates[place] : best;
      }
      if (reachable <= 1 + LEAST_VIOLATION) {
        break;
      }
      clique.add(best);
      total += value(best);
      scan++;
      effort += count + graph.forEachConflict(best, other -> lastScan[other] = scan);
      int kept = 0;
      for (int place = 0; place < count; place++) {
        if (lastScan[candidates[place]] == scan) {
          candidates[kept++] = candidates[place];
        }
      }
      count = kept;
    }
    // A column with no conflict need not be binary.
    return clique.size() > 1 && total > 1 + LEAST_VIOLATION
        ? Optional.of(cut(clique))
        : Optional.empty();
  }

  private int[] conflictsOf(int literal) {
    IntStream.Builder found = IntStream.builder();
    scan++;
    effort +=
        graph.forEachConflict(
            literal,
            other -> {
              if (lastScan[other] != scan) {
                lastScan[other] = scan;
                found.add(other);
              }
            });
    return found.build().toArray();
  }

  /** No column conflicts with itself in the graph, so each is in a clique at most once. */
  private static Cut cut(List<Integer> clique) {
    Collections.sort(clique);
    SparseVector.Builder terms = new SparseVector.Builder();
    int upper = 1;
    for (int literal : clique) {
      terms.add(ConflictGraph.column(literal), ConflictGraph.isOne(literal) ? 1 : -1);
      upper -= ConflictGraph.isOne(literal) ? 0 : 1;
    }
    return Cut.atMost(FAMILY, terms.build(), upper);
  }

  private double value(int literal) {
    double value = problem.value[ConflictGraph.column(literal)];
    return ConflictGraph.isOne(literal) ? value : 1 - value;
  }
}
