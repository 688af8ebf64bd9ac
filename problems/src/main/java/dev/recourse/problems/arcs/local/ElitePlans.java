package dev.recourse.problems.arcs.local;

import dev.recourse.engine.StopSignal;
import dev.recourse.problems.arcs.streets.FleetPlan;
import dev.recourse.problems.arcs.streets.StreetNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A genetic search with a few good plans. A child takes one parent's routes around a random task,
 * and the other's order for the rest. {@link UlusoySplit} cuts it into routes, and {@link
 * RuinAndRecreate} improves it. One thread breeds, and any may read and suggest.
 */
public final class ElitePlans {
  /** Each child gets a long local search, so there is time for only a small population. */
  private static final int SIZE = 8;

  private static final int STEPS_A_TASK = 150;

  /** After this many children without a better plan, the members start afresh. */
  private static final int PATIENCE = 60;

  private final StreetNetwork streets;
  private final long capacity;
  private final SplittableRandom random = new SplittableRandom(1);
  private final RuinAndRecreate annealing;
  private final List<FleetPlan> members = new ArrayList<>();
  private final AtomicReference<@Nullable List<int[]>> suggestion = new AtomicReference<>();
  private volatile Optional<FleetPlan> best = Optional.empty();
  private volatile List<FleetPlan> shown = List.of();
  private int generation;
  private int stale;

  public ElitePlans(StreetNetwork streets, long capacity, int vehicles) {
    this.streets = streets;
    this.capacity = Math.max(capacity, Arrays.stream(streets.load).max().orElse(0));
    annealing =
        new RuinAndRecreate(
            new DistanceTable(streets),
            this.capacity,
            (int) Math.min(vehicles, 2 * streets.totalLoad() / (this.capacity + 1) + 1),
            random);
  }

  public Optional<FleetPlan> best() {
    return best;
  }

  public List<FleetPlan> members() {
    return shown;
  }

  /** Has the next child start from routes of arcs, which may repeat tasks or miss some. */
  public void suggest(List<int[]> routes) {
    suggestion.set(routes);
  }

  /** Makes one more plan, and returns its steps of local search. The first ones get few. */
  public int breed(StopSignal stop) {
    if (streets.tasks == 0) {
      best = Optional.of(new FleetPlan(List.of(), 0));
      return 1;
    }
    List<int[]> suggested = suggestion.getAndSet(null);
    List<int[]> routes =
        suggested != null ? suggested : members.size() < SIZE ? List.of() : crossed();
    int steps = (int) (streets.tasks * Math.min(STEPS_A_TASK, 20 + 10L * generation++));
    annealing
        .improve(UlusoySplit.of(streets, capacity, order(routes)), steps, stop)
        .ifPresent(this::admit);
    return steps;
  }

  private List<int[]> crossed() {
    int first = random.nextInt(members.size());
    FleetPlan one = members.get(first);
    FleetPlan other =
        members.get((first + 1 + random.nextInt(members.size() - 1)) % members.size());
    int centre = streets.from[random.nextInt(streets.tasks)];
    ToDoubleFunction<int[]> distance =
        route ->
            Arrays.stream(route).mapToDouble(arc -> streets.reach(centre, arc / 2)).sum()
                / route.length;
    int taken = 1 + random.nextInt(Math.max(1, one.routes().size() / 2));
    Stream<int[]> nearest = one.routes().stream().sorted(Comparator.comparingDouble(distance));
    return Stream.concat(nearest.limit(taken), other.routes().stream()).toList();
  }

  /** Lists the routes' tasks once each, and then the others in nearest-neighbour order. */
  private int[] order(List<int[]> routes) {
    int[] known =
        routes.stream().flatMapToInt(Arrays::stream).map(arc -> arc / 2).distinct().toArray();
    int[] order = Arrays.copyOf(known, streets.tasks);
    BitSet missing = new BitSet();
    missing.set(0, streets.tasks);
    Arrays.stream(known).forEach(missing::clear);
    for (int size = known.length; size < order.length; size++) {
      int at = streets.to[size == 0 ? random.nextInt(streets.tasks) : order[size - 1]];
      int nearest = missing.nextSetBit(0);
      for (int task = nearest; task >= 0; task = missing.nextSetBit(task + 1)) {
        nearest = streets.reach(at, task) < streets.reach(at, nearest) ? task : nearest;
      }
      order[size] = nearest;
      missing.clear(nearest);
    }
    return order;
  }

  private void admit(FleetPlan child) {
    stale = members.stream().allMatch(member -> child.cost() < member.cost()) ? 0 : stale + 1;
    if (child.cost() < best.map(FleetPlan::cost).orElse(Double.POSITIVE_INFINITY)) {
      best = Optional.of(child);
    }
    if (stale > PATIENCE) {
      members.clear();
    }
    // Of plans that cost the same only the newest stays, which keeps the members apart.
    members.removeIf(member -> member.cost() == child.cost() && members.size() >= SIZE);
    members.add(child);
    members.sort(Comparator.comparingDouble(FleetPlan::cost));
    if (members.size() > SIZE) {
      members.remove(SIZE);
    }
    shown = List.copyOf(members);
  }
}
