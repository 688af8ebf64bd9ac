package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;
import java.util.stream.IntStream;

/**
 * Books import contracts, pipelines and storage for a winter, and then supplies every zone in every
 * week, through cold spells and interrupted imports.
 *
 * <p>It is an LP in euros and GWh. No demand may go unmet, and a contract's least offtake must go
 * somewhere, so booking too little or too much is infeasible, and feasibility cuts are needed.
 */
final class FirmGasSupply {
  private static final int WEEKS = 20;

  private final Model model;
  private final SeededData data;
  private final Stage book;
  private final Stage operate;
  private final LinearSum cost = new LinearSum();

  /** The net gas that arrives, by zone and week. */
  private final LinearSum[][] supply;

  private FirmGasSupply(Model model, SeededData data, int zones) {
    this.model = model;
    this.data = data;
    book = model.firstStage();
    operate = model.secondStage();
    supply = LinearSum.grid(zones, WEEKS);
  }

  static void build(Model model, SeededData data, int zones) {
    new FirmGasSupply(model, data, zones).addAll(zones);
  }

  private void addAll(int zones) {
    for (int zone = 0; zone < zones; zone++) {
      // The pipelines form a binary tree, with a cross link at every second zone.
      if (zone > 0) {
        addPipeline((zone - 1) / 2, zone);
      }
      if (zone > 0 && zone % 2 == 0) {
        addPipeline(zone - 1, zone);
      }
      if (zone % 3 == 0) {
        addContract(zone);
      } else if (zone % 3 == 1) {
        addStorage(zone);
      }
    }
    addDemands(zones);
    model.minimize(cost.total());
  }

  private void addPipeline(int from, int to) {
    String name = from + "_" + to;
    Variable capacity = cost.add(data.between(8000, 25_000), book.nonNegative("pipe_" + name));
    double tariff = data.between(100, 400);
    for (int week = 0; week < WEEKS; week++) {
      String at = name + "_" + week;
      Variable forward = cost.add(tariff, operate.nonNegative("forward_" + at));
      Variable reverse = cost.add(tariff, operate.nonNegative("reverse_" + at));
      supply[from][week].add(1, reverse.times(0.99).minus(forward));
      supply[to][week].add(1, forward.times(0.99).minus(reverse));
      model.subjectTo("pipe_limit_" + at, forward.plus(reverse.times(1.4)).atMost(capacity));
    }
  }

  private void addContract(int zone) {
    Variable weekly = cost.add(data.between(50_000, 90_000), book.nonNegative("contract_" + zone));
    double price = data.between(27_000, 36_000);
    LinearSum taken = new LinearSum();
    for (int week = 0; week < WEEKS; week++) {
      String at = zone + "_" + week;
      Variable bought = cost.add(price, operate.nonNegative("import_" + at));
      supply[zone][week].add(1, taken.add(1, bought));
      RandomValue delivered = data.random(scenario -> data.happens(0.04) ? 0.4 : 1);
      model.subjectTo("import_limit_" + at, bought.atMost(weekly.times(delivered)));
    }
    model.subjectTo("offtake_" + zone, taken.total().atLeast(weekly.times(0.3 * WEEKS)));
  }

  /** A store starts half full, and gives gas more slowly as it empties. */
  private void addStorage(int zone) {
    Variable volume = cost.add(data.between(19_000, 23_000), book.nonNegative("store_" + zone));
    Expression before = volume.times(0.5);
    for (int week = 0; week < WEEKS; week++) {
      String at = zone + "_" + week;
      Variable level = operate.nonNegative("level_" + at);
      Variable injected = cost.add(450, operate.nonNegative("inject_" + at));
      Variable withdrawn = cost.add(150, operate.nonNegative("withdraw_" + at));
      supply[zone][week].add(1, withdrawn.minus(injected));
      model.subjectTo("stock_" + at, level.equalTo(before.plus(injected).minus(withdrawn)));
      model.subjectTo("store_limit_" + at, level.atMost(volume));
      model.subjectTo("inject_limit_" + at, injected.atMost(volume.times(0.08)));
      model.subjectTo(
          "withdraw_limit_" + at, withdrawn.atMost(volume.times(0.05).plus(before.times(0.2))));
      before = level;
    }
  }

  private void addDemands(int zones) {
    double[] peaks =
        IntStream.range(0, zones).mapToDouble(zone -> data.between(200, 1400)).toArray();
    double[] winter = data.commonFactor(0.07);
    for (int week = 0; week < WEEKS; week++) {
      double season = 0.6 + 0.4 * StrictMath.sin(Math.PI * week / (WEEKS - 1));
      double[] cold = data.commonFactor(0.13);
      for (int zone = 0; zone < zones; zone++) {
        double usual = season * peaks[zone];
        RandomValue demand =
            data.random(scenario -> usual * winter[scenario] * cold[scenario] * data.noise(0.06));
        model.subjectTo("demand_" + zone + "_" + week, supply[zone][week].total().equalTo(demand));
      }
    }
  }
}
