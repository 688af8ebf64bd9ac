package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Leases dry and refrigerated trucks and places them in cities, and then moves them, loaded or
 * empty, through two weeks of random orders. A refrigerated truck can take either kind of load.
 *
 * <p>It is an LP that maximises the profit in euros. The recourse is two flows on a network of
 * cities and days, which share the dry orders. Such LPs are highly degenerate.
 */
final class FleetPositioning {
  private static final int DAYS = 14;
  private static final int LANES_A_CITY = 5;
  private static final double KM_A_DAY = 550;

  private final Model model;
  private final SeededData data;
  private final Stage operate;
  private final LinearSum profit = new LinearSum();

  /** The trucks that leave less those that arrive, by city and day. */
  private final LinearSum[][] dry;

  private final LinearSum[][] cooled;

  private FleetPositioning(Model model, SeededData data, int cities) {
    this.model = model;
    this.data = data;
    operate = model.secondStage();
    dry = LinearSum.grid(cities, DAYS);
    cooled = LinearSum.grid(cities, DAYS);
  }

  static void build(Model model, SeededData data, int cities) {
    new FleetPositioning(model, data, cities).addAll(cities);
  }

  private void addAll(int cities) {
    double[][] km = data.distances(cities, 1600);
    double[] market = data.commonFactor(0.15);
    for (int city = 0; city < cities; city++) {
      int from = city;
      double[] local = data.commonFactor(0.3);
      IntStream.range(0, cities)
          .filter(to -> to != from)
          .boxed()
          .sorted(Comparator.comparingDouble(to -> km[from][to]))
          .limit(LANES_A_CITY)
          .forEachOrdered(to -> addLane(from, to, km[from][to], market, local));
    }
    Expression dryTrucks = addFleet("dry", dry, 2400);
    Expression cooledTrucks = addFleet("cooled", cooled, 3100);
    model.subjectTo("drivers", dryTrucks.plus(cooledTrucks).atMost(32.0 * cities));
    model.maximize(profit.total());
  }

  private void addLane(int from, int to, double km, double[] market, double[] local) {
    int travelDays = 1 + (int) (km / KM_A_DAY);
    double loadsADay = data.between(0.5, 9);
    double margin = Math.rint(120 + km * data.between(0.45, 1.1));
    for (int day = 0; day + travelDays <= DAYS; day++) {
      String at = from + "_" + to + "_" + day;
      Variable dryLoads = profit.add(margin, operate.nonNegative("dry_load_" + at));
      Variable dryInCooled = profit.add(0.9 * margin, operate.nonNegative("dry_in_cooled_" + at));
      Variable freshLoads = profit.add(1.5 * margin, operate.nonNegative("fresh_load_" + at));
      Variable dryEmpty = profit.add(-0.8 * km, operate.nonNegative("dry_empty_" + at));
      Variable cooledEmpty = profit.add(-0.9 * km, operate.nonNegative("cooled_empty_" + at));
      Expression dryMoves = dry[from][day].add(1, dryLoads.plus(dryEmpty));
      Expression cooledMoves =
          cooled[from][day].add(1, Expression.sum(dryInCooled, freshLoads, cooledEmpty));
      if (day + travelDays < DAYS) {
        dry[to][day + travelDays].add(-1, dryMoves);
        cooled[to][day + travelDays].add(-1, cooledMoves);
      }
      model.subjectTo(
          "dry_orders_" + at, dryLoads.plus(dryInCooled).atMost(orders(loadsADay, market, local)));
      model.subjectTo(
          "fresh_orders_" + at, freshLoads.atMost(orders(loadsADay / 3, market, local)));
    }
  }

  private RandomValue orders(double usual, double[] market, double[] local) {
    return data.random(
        scenario -> Math.rint(usual * market[scenario] * local[scenario] * data.noise(0.5)));
  }

  /** Adds the balances of one kind of truck, and returns how many are leased. */
  private Expression addFleet(String kind, LinearSum[][] leaving, double lease) {
    LinearSum fleet = new LinearSum();
    for (int city = 0; city < leaving.length; city++) {
      Variable placed = model.firstStage().nonNegative(kind + "_trucks_" + city);
      Expression present = fleet.add(1, profit.add(-lease - data.between(0, 300), placed));
      for (int day = 0; day < DAYS; day++) {
        String at = city + "_" + day;
        Variable parked = profit.add(-25, operate.nonNegative(kind + "_parked_" + at));
        model.subjectTo(
            kind + "_balance_" + at, leaving[city][day].total().plus(parked).equalTo(present));
        present = parked;
      }
    }
    return fleet.total();
  }
}
