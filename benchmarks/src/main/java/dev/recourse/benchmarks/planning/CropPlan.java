package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;

/**
 * Divides a cooperative's land among crops and sells part of the harvest forward, and then sells,
 * feeds or buys in each crop at that year's yields and prices.
 *
 * <p>It is an LP that maximises the profit in euros, with hectares and tonnes. The recourse is tiny
 * and is meant for thousands of scenarios. Yields are random in the technology matrix, and prices,
 * which rise in a poor year, in the second stage's costs.
 */
final class CropPlan {
  private static final int SOILS = 3;

  private final Model model;
  private final SeededData data;
  private final LinearSum profit = new LinearSum();
  private final LinearSum[] land = LinearSum.array(SOILS);
  private final LinearSum water = new LinearSum();
  private final LinearSum energy = new LinearSum();
  private final LinearSum protein = new LinearSum();
  private final LinearSum stored = new LinearSum();
  private final double[] weather;

  private CropPlan(Model model, SeededData data) {
    this.model = model;
    this.data = data;
    weather = data.commonFactor(0.14);
  }

  static void build(Model model, SeededData data, int crops) {
    new CropPlan(model, data).addAll(crops);
  }

  private void addAll(int crops) {
    for (int crop = 0; crop < crops; crop++) {
      addCrop(crop);
    }
    for (int soil = 0; soil < SOILS; soil++) {
      model.subjectTo("land_" + soil, land[soil].total().atMost(crops * data.between(80, 160)));
    }
    model.subjectTo("water", water.total().atMost(450_000.0 * crops));
    Variable silo = profit.add(-14, model.firstStage().nonNegative("silo_tonnes"));
    model.subjectTo("silo", stored.total().atMost(silo));
    RandomValue herd = data.random(scenario -> crops * data.noise(0.08));
    model.subjectTo("feed_energy", energy.total().atLeast(herd.times(6000)));
    model.subjectTo("feed_protein", protein.total().atLeast(herd.times(95)));
    model.maximize(profit.total());
  }

  private void addCrop(int crop) {
    Stage plan = model.firstStage();
    Stage trade = model.secondStage();
    double usualYield = data.between(3, 10);
    double usualPrice = data.between(1500, 1900) / usualYield;
    double[] growth = data.commonFactor(0.16);
    LinearSum harvest = new LinearSum();
    for (int soil = 0; soil < SOILS; soil++) {
      Variable area = plan.continuous("hectares_" + crop + "_" + soil, 0, 400);
      land[soil].add(1, profit.add(-data.between(850, 1050), area));
      water.add(data.between(600, 2400), area);
      double usual = usualYield * data.between(0.85, 1.15);
      harvest.add(
          1,
          area.times(
              data.random(
                  scenario -> usual * weather[scenario] * growth[scenario] * data.noise(0.06))));
    }
    double[] market = data.commonFactor(0.18);
    RandomValue price =
        data.random(scenario -> usualPrice * market[scenario] / Math.sqrt(weather[scenario]));
    Variable forward =
        profit.add(SeededData.rounded(0.97 * usualPrice), plan.nonNegative("forward_" + crop));
    Variable local = trade.continuous("sell_local_" + crop, 0, data.between(300, 700));
    Variable exported = trade.nonNegative("export_" + crop);
    Variable bought = trade.nonNegative("buy_" + crop);
    Variable fed = trade.nonNegative("feed_" + crop);
    Variable kept = stored.add(1, trade.nonNegative("store_" + crop));
    profit.add(1, price.times(local.plus(exported.times(0.8)).minus(bought.times(1.3))));
    profit.add(SeededData.rounded(0.88 * usualPrice), kept);
    energy.add(data.between(10, 14), fed);
    protein.add(SeededData.rounded(data.between(0.8, 1.2) / usualYield), fed);
    model.subjectTo(
        "harvest_" + crop,
        harvest.total().plus(bought).equalTo(Expression.sum(forward, local, exported, fed, kept)));
  }
}
