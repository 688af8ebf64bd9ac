package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;
import java.util.stream.IntStream;

/**
 * Opens sorting hubs and sizes them, and then routes the parcels between every two cities through
 * one or two hubs, or hands them to a courier at a high price.
 *
 * <p>It is a mixed-integer program in euros a day and tonnes. The parcels of each origin are one
 * commodity. Flows are tied to the binary choices by big Ms, so the LP relaxation is weak.
 */
final class ParcelHubs {
  private static final double COURIER_EUROS_A_TONNE = 2500;

  /** No hub could sort this many tonnes a day. It is loose, as a planner's big M usually is. */
  private static final double BIG_M = 5000;

  private final Model model;
  private final SeededData data;
  private final Stage route;
  private final int cities;

  /** The first cities are the sites at which a hub may be opened. */
  private final int sites;

  private final double[][] km;
  private final Variable[] open;
  private final LinearSum[] sorted;
  private final LinearSum cost = new LinearSum();

  private ParcelHubs(Model model, SeededData data, int cities) {
    this.model = model;
    this.data = data;
    this.cities = cities;
    route = model.secondStage();
    sites = (cities + 1) / 2;
    km = data.distances(cities, 900);
    open = new Variable[sites];
    sorted = LinearSum.array(sites);
  }

  static void build(Model model, SeededData data, int cities) {
    new ParcelHubs(model, data, cities).addAll();
  }

  private void addAll() {
    for (int site = 0; site < sites; site++) {
      open[site] = cost.add(data.between(9000, 16_000), model.firstStage().binary("open_" + site));
    }
    double[] people =
        IntStream.range(0, cities).mapToDouble(city -> data.between(0.3, 2)).toArray();
    double[] season = data.commonFactor(0.15);
    for (int origin = 0; origin < cities; origin++) {
      addCommodity(origin, people, season);
    }
    for (int site = 0; site < sites; site++) {
      Variable capacity =
          cost.add(data.between(22, 34), model.firstStage().nonNegative("sorter_" + site));
      Variable overtime = cost.add(110, route.nonNegative("overtime_" + site));
      model.subjectTo("built_" + site, capacity.atMost(open[site].times(BIG_M)));
      model.subjectTo("sorting_" + site, sorted[site].total().atMost(capacity.plus(overtime)));
      model.subjectTo("overtime_limit_" + site, overtime.atMost(capacity.times(0.25)));
    }
    model.minimize(cost.total());
  }

  private void addCommodity(int origin, double[] people, double[] season) {
    LinearSum[] arriving = LinearSum.array(sites);
    LinearSum[] leaving = LinearSum.array(sites);
    double[] local = data.commonFactor(0.25);
    double usualTotal = 0;
    for (int city = 0; city < cities; city++) {
      if (city == origin) {
        continue;
      }
      String pair = origin + "_" + city;
      LinearSum delivered = new LinearSum();
      delivered.add(1, cost.add(COURIER_EUROS_A_TONNE, route.nonNegative("courier_" + pair)));
      for (int site = 0; site < sites; site++) {
        Variable flow = route.nonNegative("deliver_" + pair + "_" + site);
        delivered.add(1, leaving[site].add(1, cost.add(0.4 * km[site][city], flow)));
      }
      double usual = 60 * people[origin] * people[city] / cities;
      usualTotal += usual;
      RandomValue tonnes =
          data.random(scenario -> usual * season[scenario] * local[scenario] * data.noise(0.3));
      model.subjectTo("parcels_" + pair, delivered.total().equalTo(tonnes));
    }
    for (int site = 0; site < sites; site++) {
      Variable collected = route.nonNegative("collect_" + origin + "_" + site);
      arriving[site].add(1, cost.add(0.45 * km[origin][site], collected));
      for (int next = 0; next < sites; next++) {
        if (next != site) {
          Variable trunk = route.nonNegative("trunk_" + origin + "_" + site + "_" + next);
          arriving[next].add(1, leaving[site].add(1, cost.add(0.12 * km[site][next], trunk)));
        }
      }
    }
    double dockLimit = Math.ceil(3 * usualTotal);
    for (int site = 0; site < sites; site++) {
      String at = origin + "_" + site;
      Expression handled = sorted[site].add(1, arriving[site].total());
      model.subjectTo("hub_" + at, handled.equalTo(leaving[site].total()));
      model.subjectTo("dock_" + at, handled.atMost(open[site].times(dockLimit)));
    }
  }
}
