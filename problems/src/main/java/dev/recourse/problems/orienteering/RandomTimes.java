package dev.recourse.problems.orienteering;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.problems.orienteering.cuts.EdgeTerms;
import dev.recourse.problems.orienteering.cuts.SupportGraph;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.plans.RouteStops;
import dev.recourse.problems.routing.DeadlineRecourse;
import dev.recourse.problems.routing.RoadNetwork;
import dev.recourse.problems.routing.RoutingFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orienteering with random times: the most prize, less the {@link DeadlineRecourse}'s penalty on
 * the overrun of the budget. The first stage is a path, with a binary for each edge and then one
 * for each place between its ends. A closed route ends at a copy of its start, so that one of no
 * stop or of one stop is a path too.
 */
final class RandomTimes implements FirstStageStructure, RouteStops {
  private static final Option<Double> PROBABILITY =
      Option.number("probability", "P", 0, 1, "The chance that an edge is delayed.")
          .withDefault(0.1);
  private static final Option<Double> DELAY_FACTOR = RoutingFamily.DELAY_FACTOR.withDefault(3);
  private static final Option<Double> LATENESS_COST =
      Option.number(
          "lateness-cost",
          "COST",
          0,
          1e8,
          "The cost of each unit of time past the budget (default: twice the total prize over the budget).");
  private static final Option<Long> NEIGHBOURS =
      Option.of(
          "neighbours",
          "K",
          ValueType.whole(1, Long.MAX_VALUE),
          "Keep only the edges to each place's K nearest (default: all).");

  static final List<Option<?>> OPTIONS =
      List.of(PROBABILITY, DELAY_FACTOR, LATENESS_COST, NEIGHBOURS);

  private static final int MOST_EDGES = 50_000;
  private static final long USUAL_NODES = 300;

  /** The places with mean times. An edge that the model lacks has a time too long to use. */
  final Places places;

  final RoadNetwork roads;

  /** The variable of each place's visit, or −1 for the ends. */
  final int[] visit;

  private final boolean closed;
  private final Map<Integer, Integer> edgeOf = new HashMap<>();

  private RandomTimes(Places places, RoadNetwork roads, boolean closed) {
    this.places = places;
    this.roads = roads;
    this.closed = closed;
    visit = new int[places.count];
    for (int place = 0, next = roads.from.length; place < visit.length; place++) {
      visit[place] = places.isEnd(place) ? -1 : next++;
    }
    for (int edge = 0; edge < roads.from.length; edge++) {
      edgeOf.put(EdgeTerms.key(places, roads.from[edge], roads.to[edge]), edge);
    }
  }

  static TwoStageModel model(Places given, OptionValues options) {
    double probability = options.get(PROBABILITY);
    double factor = options.get(DELAY_FACTOR);
    double total = Arrays.stream(given.prize).sum();
    double penalty =
        options.find(LATENESS_COST).orElse(given.budget > 0 ? 2 * total / given.budget : total);
    Places open = opened(given);
    List<RoadNetwork.Arc> arcs = new ArrayList<>();
    double[][] mean = new double[open.count][open.count];
    double longest =
        Stream.of(open.time).mapToDouble(row -> Arrays.stream(row).max().orElseThrow()).sum();
    double unusable = 1 + 4 * factor * longest;
    BiPredicate<Integer, Integer> joined =
        joined(open, options.find(NEIGHBOURS).orElse((long) open.count));
    for (int one = 0; one < open.count; one++) {
      for (int other = one + 1; other < open.count; other++) {
        double time = open.time[one][other];
        RoadNetwork.Arc arc =
            new RoadNetwork.Arc(one, other, 0, time, probability, (factor - 1) * time, false);
        boolean exists = joined.test(one, other);
        mean[one][other] = exists ? arc.meanTime() : unusable;
        mean[other][one] = mean[one][other];
        if (exists) {
          arcs.add(arc);
        }
      }
      if (arcs.size() > MOST_EDGES) {
        throw new BadInput(
            "with random times there may be at most "
                + MOST_EDGES
                + " edges; keep the nearest with --neighbours");
      }
    }
    RoadNetwork roads = new RoadNetwork(open.name, open.ids, arcs);
    Places atMeans =
        new Places(open.name, open.ids, open.prize, mean, open.start, open.end, open.budget);
    RandomTimes firstStage = new RandomTimes(atMeans, roads, given.isClosed());
    List<Variable> visits =
        IntStream.range(0, open.count)
            .filter(place -> !open.isEnd(place))
            .mapToObj(place -> Variable.binary("visit_" + open.ids.get(place), open.prize[place]))
            .toList();
    return new DeadlineRecourse(roads, open.budget, penalty)
        .model(
            (open.name + " orienteering within " + Quoting.plain(open.budget)).strip(),
            Sense.MAX,
            open.prize[open.start] + open.prize[open.end],
            visits,
            firstStage.degreeRows(),
            firstStage);
  }

  @Override
  public List<Plugin> plugins(
      TwoStageModel model, Risk risk, BiConsumer<SparseVector, SearchContext> plans) {
    return List.of(new RandomTimesSearch(this, plans));
  }

  @Override
  public long usualNodeLimit() {
    return USUAL_NODES;
  }

  @Override
  public Optional<String> flaw(SparseVector plan) {
    SupportGraph point = support(plan::at);
    return Optional.of("the plan is no route: some of its places are on a loop of their own")
        .filter(unused -> point.route().length < point.x.length);
  }

  @Override
  public List<String> stops(SparseVector plan) {
    int[] route = support(plan::at).route();
    return places.stops(route).subList(0, route.length - (closed ? 1 : 0));
  }

  @Override
  public Map<String, Double> figures(SparseVector plan) {
    int[] route = support(plan::at).route();
    return Map.of(
        "prize", places.prize(route), "meanLength", places.length(route), "budget", places.budget);
  }

  @Override
  public Optional<SparseVector> planOf(List<String> stops) {
    int[] route =
        IntStream.concat(
                stops.stream().mapToInt(places.ids::indexOf),
                closed ? IntStream.of(places.end) : IntStream.empty())
            .toArray();
    boolean simple =
        route.length > 1
            && route[0] == places.start
            && route[route.length - 1] == places.end
            && Arrays.stream(route).filter(place -> place >= 0).distinct().count() == route.length;
    return simple ? plan(route) : Optional.empty();
  }

  /** Returns a route's values, if the model has all its edges. */
  Optional<SparseVector> plan(int[] route) {
    double[] plan = new double[roads.from.length + places.count];
    for (int stop = 1; stop < route.length; stop++) {
      Integer edge = edgeOf.get(EdgeTerms.key(places, route[stop - 1], route[stop]));
      if (edge == null) {
        return Optional.empty();
      }
      plan[edge] = 1;
      if (visit[route[stop]] >= 0) {
        plan[visit[route[stop]]] = 1;
      }
    }
    return Optional.of(SparseVector.of(plan));
  }

  /** Returns the support graph of first-stage values. Its first edge joins the two ends. */
  SupportGraph support(IntToDoubleFunction values) {
    int[] used =
        IntStream.range(-1, roads.from.length)
            .filter(edge -> edge < 0 || values.applyAsDouble(edge) > SupportGraph.ZERO)
            .toArray();
    return new SupportGraph(
        places,
        Arrays.stream(visit)
            .mapToDouble(column -> column < 0 ? 1 : values.applyAsDouble(column))
            .toArray(),
        Arrays.stream(used).map(edge -> edge < 0 ? places.start : roads.from[edge]).toArray(),
        Arrays.stream(used).map(edge -> edge < 0 ? places.end : roads.to[edge]).toArray(),
        Arrays.stream(used)
            .mapToDouble(edge -> edge < 0 ? 1 : values.applyAsDouble(edge))
            .toArray());
  }

  private List<Constraint> degreeRows() {
    List<Constraint> rows = new ArrayList<>();
    UniqueNames names = new UniqueNames();
    for (int place = 0; place < places.count; place++) {
      SparseVector.Builder terms = new SparseVector.Builder();
      Arrays.stream(roads.touching[place]).forEach(edge -> terms.add(edge, 1));
      if (visit[place] >= 0) {
        terms.add(visit[place], -2);
      }
      String name = names.claim("degree_" + places.ids.get(place));
      rows.add(Constraint.equalTo(name, terms.build(), visit[place] < 0 ? 1 : 0));
    }
    return rows;
  }

  /** Turns a closed route into a path, by adding a copy of its start as the end. */
  private static Places opened(Places places) {
    if (!places.isClosed()) {
      return places;
    }
    int end = places.count;
    List<String> ids = new ArrayList<>(places.ids);
    ids.add(ids.get(places.start));
    double[][] time = new double[end + 1][];
    for (int place = 0; place <= end; place++) {
      time[place] = Arrays.copyOf(places.time[place == end ? places.start : place], end + 1);
      time[place][end] = time[place][places.start];
    }
    double[] prize = Arrays.copyOf(places.prize, end + 1);
    return new Places(places.name, ids, prize, time, places.start, end, places.budget);
  }

  /** Returns which edges exist: those at an end of the route, and those to a near neighbour. */
  private static BiPredicate<Integer, Integer> joined(Places places, long neighbours) {
    int rank = (int) Math.min(neighbours, places.count - 1);
    double[] reach = new double[places.count];
    Arrays.setAll(reach, place -> Arrays.stream(places.time[place]).sorted().toArray()[rank]);
    return (one, other) ->
        places.isEnd(one)
            || places.isEnd(other)
            || places.time[one][other] <= Math.max(reach[one], reach[other]);
  }

  @Override
  public boolean isClosed() {
    return closed;
  }
}
