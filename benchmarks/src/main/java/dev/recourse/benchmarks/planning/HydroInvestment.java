package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import dev.recourse.api.Model;
import dev.recourse.api.RandomValue;
import dev.recourse.api.Stage;
import dev.recourse.api.Variable;

/**
 * Invests in wind, gas plants, turbines, pumps and interconnectors along a river, and then runs
 * them under each year's wind, inflow and load. Each region has a reservoir that feeds the next.
 *
 * <p>It is an LP in euros a year, MW and MWh. Wind is random in the technology matrix, and load and
 * inflow in the right side. Reservoirs, ramps and a limit on emissions tie the periods together.
 */
final class HydroInvestment {
  private static final int REGIONS = 4;
  private static final int PERIODS_A_DAY = 6;
  private static final double PERIOD_HOURS = 4;
  private static final double LOST_LOAD_EUROS_PER_MWH = 15_000;
  private static final double TONNES_PER_MWH = 0.36;

  /** The share of its capacity by which a gas plant may change its output in one period. */
  private static final double RAMP = 0.35;

  private final Model model;
  private final SeededData data;
  private final Stage invest;
  private final Stage operate;
  private final int periods;

  /** The hours of a year that one period stands for. */
  private final double weight;

  private final LinearSum cost = new LinearSum();
  private final LinearSum emissions = new LinearSum();

  /** By region and period: the net power, and the net water that leaves the reservoir. */
  private final LinearSum[][] power;

  private final LinearSum[][] water;

  private HydroInvestment(Model model, SeededData data, int days) {
    this.model = model;
    this.data = data;
    invest = model.firstStage();
    operate = model.secondStage();
    periods = days * PERIODS_A_DAY;
    weight = SeededData.rounded(8760.0 / periods);
    power = LinearSum.grid(REGIONS, periods);
    water = LinearSum.grid(REGIONS, periods);
  }

  static void build(Model model, SeededData data, int days) {
    new HydroInvestment(model, data, days).addAll();
  }

  private void addAll() {
    for (int region = 0; region < REGIONS; region++) {
      addGasPlant(region);
      addWindFarm(region);
      addReservoir(region);
      addInterconnector(region, (region + 1) % REGIONS);
    }
    double[] wetness = data.commonFactor(0.3);
    double[] growth = data.commonFactor(0.06);
    for (int region = 0; region < REGIONS; region++) {
      addBalances(region, wetness, growth);
    }
    Variable excess = cost.add(140, operate.nonNegative("excess_tonnes"));
    model.subjectTo("emissions", emissions.total().minus(excess).atMost(2e6 * REGIONS));
    model.minimize(cost.total());
  }

  private void addGasPlant(int region) {
    Variable capacity =
        cost.add(data.between(70_000, 95_000), invest.nonNegative("gas_mw_" + region));
    double fuel = data.between(65, 95);
    Variable[] output = new Variable[periods];
    for (int period = 0; period < periods; period++) {
      String at = region + "_" + period;
      output[period] = cost.add(weight * fuel, operate.nonNegative("gas_" + at));
      power[region][period].add(1, output[period]);
      emissions.add(weight * TONNES_PER_MWH, output[period]);
      model.subjectTo("gas_limit_" + at, output[period].atMost(capacity));
      if (period > 0) {
        Expression rise = output[period].minus(output[period - 1]);
        model.subjectTo("ramp_up_" + at, rise.atMost(capacity.times(RAMP)));
        model.subjectTo("ramp_down_" + at, rise.atLeast(capacity.times(-RAMP)));
      }
    }
  }

  private void addWindFarm(int region) {
    Variable capacity =
        cost.add(data.between(115_000, 150_000), invest.continuous("wind_mw_" + region, 0, 12_000));
    double usual = data.between(0.28, 0.42);
    for (int day = 0; day < periods / PERIODS_A_DAY; day++) {
      double[] weather = data.commonFactor(0.6);
      for (int period = day * PERIODS_A_DAY; period < (day + 1) * PERIODS_A_DAY; period++) {
        String at = region + "_" + period;
        RandomValue available =
            data.random(scenario -> Math.min(1, usual * weather[scenario] * data.noise(0.25)));
        Variable output = power[region][period].add(1, operate.nonNegative("wind_" + at));
        model.subjectTo("wind_limit_" + at, output.atMost(capacity.times(available)));
      }
    }
  }

  /** Water is measured by the MWh that it yields at one dam. The last level leads to the first. */
  private void addReservoir(int region) {
    Variable turbines =
        cost.add(data.between(45_000, 70_000), invest.nonNegative("turbine_mw_" + region));
    Variable pumps =
        cost.add(data.between(15_000, 30_000), invest.nonNegative("pump_mw_" + region));
    Variable volume =
        cost.add(data.between(500, 1100), invest.continuous("dam_mwh_" + region, 2000, 90_000));
    for (int period = 0; period < periods; period++) {
      String at = region + "_" + period;
      Variable level = water[region][period].add(1, operate.nonNegative("level_" + at));
      water[region][(period + 1) % periods].add(-1, level);
      Variable released = power[region][period].add(1, operate.nonNegative("turbine_" + at));
      Variable pumped = power[region][period].add(-1, operate.nonNegative("pump_" + at));
      Expression outflow =
          released.plus(operate.nonNegative("spill_" + at)).minus(pumped.times(0.78));
      water[region][period].add(PERIOD_HOURS, outflow);
      if (region + 1 < REGIONS) {
        water[region + 1][(period + 1) % periods].add(-PERIOD_HOURS, outflow);
      }
      model.subjectTo("dam_limit_" + at, level.atMost(volume));
      model.subjectTo("turbine_limit_" + at, released.atMost(turbines));
      model.subjectTo("pump_limit_" + at, pumped.atMost(pumps));
    }
  }

  private void addInterconnector(int from, int to) {
    Variable capacity =
        cost.add(data.between(18_000, 40_000), invest.nonNegative("link_mw_" + from));
    for (int period = 0; period < periods; period++) {
      String at = from + "_" + period;
      Variable sent = power[from][period].add(-1, operate.nonNegative("export_" + at));
      Variable returned = power[to][period].add(-1, operate.nonNegative("import_" + at));
      power[to][period].add(0.97, sent);
      power[from][period].add(0.97, returned);
      model.subjectTo("link_limit_" + at, sent.plus(returned).atMost(capacity));
    }
  }

  private void addBalances(int region, double[] wetness, double[] growth) {
    double meanLoad = data.between(1500, 4000);
    double meanInflow = PERIOD_HOURS * data.between(120, 380);
    for (int period = 0; period < periods; period++) {
      String at = region + "_" + period;
      double usual = meanLoad * (1 - 0.25 * StrictMath.cos(2 * Math.PI * period / PERIODS_A_DAY));
      Variable lost = cost.add(weight * LOST_LOAD_EUROS_PER_MWH, operate.nonNegative("lost_" + at));
      RandomValue load = data.random(scenario -> usual * growth[scenario] * data.noise(0.04));
      RandomValue inflow =
          data.random(scenario -> meanInflow * wetness[scenario] * data.noise(0.2));
      model.subjectTo("power_" + at, power[region][period].total().plus(lost).equalTo(load));
      model.subjectTo("water_" + at, water[region][period].total().equalTo(inflow));
    }
  }
}
