package dev.recourse.problems.arcs.streets;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.UniqueNames;
import dev.recourse.stochastic.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A plan as first-stage values: for each task, its vehicle and its position in that vehicle's
 * route. A negative position serves the street backwards.
 */
public final class VehicleAssignment {
  private VehicleAssignment() {}

  public static List<Variable> variables(StreetNetwork streets) {
    UniqueNames names = new UniqueNames();
    List<Variable> variables = new ArrayList<>();
    for (int task = 0; task < streets.tasks; task++) {
      String street =
          names.claim(
              streets.ids.get(streets.from[task]) + "_" + streets.ids.get(streets.to[task]));
      variables.add(new Variable("vehicle_" + street, 0, 1, streets.tasks, true));
      variables.add(new Variable("stop_" + street, 0, -streets.tasks, streets.tasks, true));
    }
    return variables;
  }

  public static SparseVector values(StreetNetwork streets, FleetPlan plan) {
    double[] values = new double[2 * streets.tasks];
    for (int vehicle = 0; vehicle < plan.routes().size(); vehicle++) {
      int[] route = plan.routes().get(vehicle);
      for (int stop = 0; stop < route.length; stop++) {
        int task = route[stop] / 2;
        values[2 * task] = vehicle + 1;
        values[2 * task + 1] = route[stop] % 2 == 0 ? stop + 1 : -stop - 1;
      }
    }
    return SparseVector.of(values);
  }

  public static FleetPlan plan(StreetNetwork streets, SparseVector values) {
    Map<Double, IntStream.Builder> routes = new TreeMap<>();
    IntStream.range(0, streets.tasks)
        .boxed()
        .sorted(Comparator.comparingDouble(task -> Math.abs(values.at(2 * task + 1))))
        .forEach(
            task ->
                routes
                    .computeIfAbsent(values.at(2 * task), unused -> IntStream.builder())
                    .add(2 * task + (values.at(2 * task + 1) < 0 ? 1 : 0)));
    return FleetPlan.of(
        streets, routes.values().stream().map(arcs -> arcs.build().toArray()).toList());
  }

  /** Returns why the values leave the order of a route open, if they do. */
  public static Optional<String> flaw(StreetNetwork streets, SparseVector values) {
    long distinct =
        IntStream.range(0, streets.tasks)
            .filter(task -> values.at(2 * task + 1) != 0)
            .mapToObj(task -> List.of(values.at(2 * task), Math.abs(values.at(2 * task + 1))))
            .distinct()
            .count();
    return Optional.of("each street of a vehicle needs a stop of its own, other than 0")
        .filter(unused -> distinct < streets.tasks);
  }
}
