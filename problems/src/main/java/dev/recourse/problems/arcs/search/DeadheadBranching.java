package dev.recourse.problems.arcs.search;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.StrongBranching;
import dev.recourse.engine.tree.StrongBranching.Disjunction;
import dev.recourse.problems.arcs.cuts.BranchingSets;
import dev.recourse.problems.arcs.cuts.RouteIncidence;
import dev.recourse.problems.arcs.cuts.UsedRoute;
import dev.recourse.problems.arcs.pricing.RyanFosterPairs;
import dev.recourse.problems.arcs.streets.DeadheadWalks;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Strong branching on the deadheading at a junction, across a border or along a street, and on
 * pairs of tasks, which makes the routes whole. Candidates are probed in the LP as it is, and the
 * best five with narrow pricing.
 */
final class DeadheadBranching implements BranchingRule {
  /** Probes are dear, so there are few, and fewer still with pricing. */
  private static final int EACH_KIND = 6;

  private static final int PIVOTS = 100;
  private static final int PRICED = 5;
  private static final int PRICING_ROUNDS = 4;

  /** The weaker child has this weight in the score, since it decides the bound. */
  private static final double ALPHA = 0.75;

  private static final double ZERO = 1e-6;

  private final SetPartitioningLp master;
  private final StreetNetwork streets;
  private final RoutePricer pricer;

  DeadheadBranching(SetPartitioningLp master, RoutePricer pricer) {
    this.master = master;
    this.pricer = pricer;
    streets = master.streets;
  }

  /** Returns the terms of the deadheading into and out of a junction. */
  static SparseVector star(StreetNetwork streets, int junction) {
    SparseVector.Builder terms = new SparseVector.Builder();
    Arrays.stream(streets.graph.touching[junction])
        .filter(street -> streets.from[street] != streets.to[street])
        .forEach(street -> terms.add(street, 1));
    return terms.build();
  }

  static int tasksAt(StreetNetwork streets, int junction) {
    return (int)
        Arrays.stream(streets.graph.touching[junction])
            .filter(street -> street < streets.tasks)
            .count();
  }

  @Override
  public String name() {
    return "strong-branching";
  }

  /** A point that is a plan has already been offered, so its bound closes the node. */
  @Override
  public boolean accepts(LpPoint point, SearchContext search) {
    return false;
  }

  @Override
  public List<BranchingDecision> branch(LpPoint point, SearchContext search) {
    List<UsedRoute> used = master.routes(point, search);
    List<Disjunction> candidates =
        Stream.of(atJunctions(point), acrossBorders(point), alongStreets(point), onPairs(used))
            .flatMap(kind -> StrongBranching.mostPromising(EACH_KIND, kind).stream())
            .toList();
    if (candidates.isEmpty()) {
      return used.stream()
          .flatMap(route -> repeated(route.walk()))
          .limit(1)
          .map(RyanFosterPairs::once)
          .toList();
    }
    return new StrongBranching(
            search.cutoff(),
            (one, other) -> ALPHA * Math.min(one, other) + (1 - ALPHA) * Math.max(one, other))
        .chooseInTwoStages(
            candidates,
            child -> search.probe(child, PIVOTS),
            PRICED,
            child -> search.probe(child, pricer.narrowly(PRICING_ROUNDS, search)));
  }

  /** The tasks and the deadheading at a junction sum to an even number. */
  private Stream<Disjunction> atJunctions(LpPoint point) {
    double[] values = point.values();
    List<Disjunction> found = new ArrayList<>();
    for (int junction = 0; junction < streets.junctions; junction++) {
      SparseVector star = star(streets, junction);
      int odd = tasksAt(streets, junction) % 2;
      double half = (star.dot(values) - odd) / 2;
      double length =
          Arrays.stream(streets.graph.touching[junction])
              .mapToDouble(street -> streets.cost[street])
              .average()
              .orElse(0);
      addIfFractional(found, half, length, even(star, 2 * Math.floor(half) + odd));
    }
    return found.stream();
  }

  private Stream<Disjunction> acrossBorders(LpPoint point) {
    return BranchingSets.of(streets, point.values()).stream()
        .map(border -> new Disjunction(even(border.terms(), border.below()), border.score()));
  }

  private static List<BranchingDecision> even(SparseVector terms, double below) {
    return List.of(
        new BranchingDecision.Row(Cut.atMost("crossings", terms, below)),
        new BranchingDecision.Row(Cut.atLeast("crossings", terms, below + 2)));
  }

  private Stream<Disjunction> alongStreets(LpPoint point) {
    List<Disjunction> found = new ArrayList<>();
    for (int street = 0; street < streets.count; street++) {
      double below = Math.floor(point.value(street));
      List<BranchingDecision> children =
          List.of(
              new BranchingDecision.Bounds(street, Double.NEGATIVE_INFINITY, below),
              new BranchingDecision.Bounds(street, below + 1, Double.POSITIVE_INFINITY));
      addIfFractional(found, point.value(street), streets.cost[street], children);
    }
    return found.stream();
  }

  /** Branches on whether two tasks share a vehicle, heavy ones far from the depot first. */
  private Stream<Disjunction> onPairs(List<UsedRoute> used) {
    RouteIncidence point = new RouteIncidence(streets.tasks, used);
    List<Disjunction> candidates = new ArrayList<>();
    for (int task = 0; task < streets.tasks; task++) {
      Disjunction best = new Disjunction(List.of(), 0);
      for (int other = 0; other < task; other++) {
        double together = point.together(task, other);
        double fraction = ZERO + Math.max(0, Math.min(together, 1 - together));
        double load = 1.0 + (double) Math.min(streets.load[task], streets.load[other]);
        double far =
            ZERO + streets.reach(streets.depot, task) + streets.reach(streets.depot, other);
        double score = fraction * Math.sqrt(load * far);
        if (together > ZERO && point.isSplit(task, other) && score > best.promise()) {
          best = new Disjunction(RyanFosterPairs.either(task, other), score);
        }
      }
      if (best.promise() > 0) {
        candidates.add(best);
      }
    }
    return candidates.stream();
  }

  private static void addIfFractional(
      List<Disjunction> found, double value, double weight, List<BranchingDecision> children) {
    double distance = Math.abs(value - Math.rint(value));
    if (distance > ZERO) {
      found.add(new Disjunction(children, distance * Math.sqrt(ZERO + weight)));
    }
  }

  private static Stream<Integer> repeated(List<Integer> walk) {
    Set<Integer> seen = new HashSet<>();
    return walk.stream()
        .filter(step -> DeadheadWalks.serves(step) && !seen.add(step))
        .map(DeadheadWalks::street);
  }
}
