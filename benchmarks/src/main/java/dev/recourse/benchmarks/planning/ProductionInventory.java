package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;

/**
 * Shares the hours of a few production lines among items for each month of a quarter, and then
 * makes, stores and ships each item week by week to two markets.
 *
 * <p>It is an LP in euros and units. The items compete only in the first stage, so the recourse
 * falls into one independent block for each. Yields are random in the technology matrix.
 */
final class ProductionInventory {
  private static final int MONTHS = 3;
  private static final int WEEKS_A_MONTH = 4;
  private static final int WEEKS = MONTHS * WEEKS_A_MONTH;
  private static final int MARKETS = 2;
  private static final int ITEMS_A_LINE = 8;

  private final Model model;
  private final SeededData data;
  private final Stage operate;
  private final LinearSum cost = new LinearSum();
  private final LinearSum openingStockValue = new LinearSum();
  private final double[] economy;

  private ProductionInventory(Model model, SeededData data) {
    this.model = model;
    this.data = data;
    operate = model.secondStage();
    economy = data.commonFactor(0.12);
  }

  static void build(Model model, SeededData data, int items) {
    new ProductionInventory(model, data).addAll(items);
  }

  private void addAll(int items) {
    for (int first = 0; first < items; first += ITEMS_A_LINE) {
      int count = Math.min(ITEMS_A_LINE, items - first);
      LinearSum[] hours = LinearSum.array(MONTHS);
      for (int item = first; item < first + count; item++) {
        addItem(item, hours);
      }
      for (int month = 0; month < MONTHS; month++) {
        model.subjectTo(
            "line_" + first / ITEMS_A_LINE + "_" + month,
            hours[month].total().atMost(20.0 * count));
      }
    }
    model.subjectTo("working_capital", openingStockValue.total().atMost(150_000.0 * items));
    model.minimize(cost.total());
  }

  private void addItem(int item, LinearSum[] lineHours) {
    double unitCost = SeededData.rounded(StrictMath.pow(10, data.between(0, 2.5)));
    double weeklyDemand = data.between(20_000, 90_000) / unitCost;
    double unitsAnHour = weeklyDemand / data.between(13, 23);
    LinearSum[] shipped = LinearSum.array(WEEKS);
    double[] popularity = data.commonFactor(0.25);
    for (int market = 0; market < MARKETS; market++) {
      addMarket(item + "_" + market, unitCost, weeklyDemand / MARKETS, popularity, shipped);
    }
    Expression before = openingStock("plant_" + item, unitCost);
    for (int month = 0; month < MONTHS; month++) {
      Variable hours = model.firstStage().nonNegative("weekly_hours_" + item + "_" + month);
      lineHours[month].add(1, cost.add(WEEKS_A_MONTH * 420, hours));
      for (int week = month * WEEKS_A_MONTH; week < (month + 1) * WEEKS_A_MONTH; week++) {
        String at = item + "_" + week;
        Variable made = cost.add(0.7 * unitCost, operate.nonNegative("make_" + at));
        Variable bought =
            cost.add(
                1.6 * unitCost,
                operate.continuous("subcontract_" + at, 0, SeededData.rounded(weeklyDemand / 5)));
        Variable stock = cost.add(0.006 * unitCost, operate.nonNegative("plant_stock_" + at));
        RandomValue rate = data.random(scenario -> unitsAnHour * Math.min(1, data.noise(0.15)));
        model.subjectTo("make_limit_" + at, made.atMost(hours.times(rate)));
        model.subjectTo(
            "plant_" + at,
            Expression.sum(before, made, bought).equalTo(stock.plus(shipped[week].total())));
        before = stock;
      }
    }
  }

  /** A truck takes a week to reach the market, and air freight arrives at once. */
  private void addMarket(
      String name, double unitCost, double weeklyDemand, double[] popularity, LinearSum[] shipped) {
    double peakWeek = data.between(0, WEEKS);
    double safetyStock = SeededData.rounded(weeklyDemand / 2);
    Expression before = openingStock("market_" + name, unitCost);
    for (int week = 0; week < WEEKS; week++) {
      String at = name + "_" + week;
      Variable trucked = cost.add(0.03 * unitCost, operate.nonNegative("truck_" + at));
      Variable flown = cost.add(0.25 * unitCost, operate.nonNegative("air_" + at));
      Variable stock = cost.add(0.01 * unitCost, operate.nonNegative("stock_" + at));
      Variable lost = cost.add(5 * unitCost, operate.nonNegative("lost_" + at));
      Variable low = cost.add(0.08 * unitCost, operate.nonNegative("below_safety_" + at));
      shipped[week].add(1, trucked.plus(flown));
      double usual =
          weeklyDemand * (1 + 0.35 * StrictMath.cos(2 * Math.PI * (week - peakWeek) / WEEKS));
      RandomValue demand =
          data.random(
              scenario -> usual * economy[scenario] * popularity[scenario] * data.noise(0.3));
      model.subjectTo(
          "market_" + at, Expression.sum(before, flown, lost).minus(stock).equalTo(demand));
      model.subjectTo("safety_" + at, stock.plus(low).atLeast(safetyStock));
      before = stock.plus(trucked);
    }
  }

  private Variable openingStock(String place, double unitCost) {
    Variable stock = model.firstStage().nonNegative("opening_" + place);
    return openingStockValue.add(unitCost, cost.add(1.15 * unitCost, stock));
  }
}
