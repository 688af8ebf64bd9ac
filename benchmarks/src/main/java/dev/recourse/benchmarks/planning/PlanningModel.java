package dev.recourse.benchmarks.planning;

import dev.recourse.api.Model;
import java.util.Locale;

/** The kinds of model, each with a size at which HiGHS needs some tens of seconds. */
enum PlanningModel {
  HYDRO(HydroInvestment::build, 7, 20),
  GAS(FirmGasSupply::build, 12, 50),
  FLEET(FleetPositioning::build, 12, 40),
  INVENTORY(ProductionInventory::build, 24, 50),
  HUBS(ParcelHubs::build, 14, 12),
  CROPS(CropPlan::build, 12, 2500);

  /** Adds the variables, rows and objective to a model that has only its table of scenarios. */
  private interface Generator {
    void build(Model model, SeededData data, int size);
  }

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Generator generator;

  /** The days of hydro, zones of gas, cities of fleet and hubs, items of inventory, or crops. */
  final int usualSize;

  final int usualScenarios;

  PlanningModel(Generator generator, int usualSize, int usualScenarios) {
    this.generator = generator;
    this.usualSize = usualSize;
    this.usualScenarios = usualScenarios;
  }

  Model build(int size, int scenarios, long seed) {
    Model model = new Model(toString());
    generator.build(model, new SeededData(model, scenarios, seed), size);
    return model;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
