package dev.recourse.problems.interdiction;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The three files of a random network. Its nodes form a grid, with arcs east, north and south, each
 * passed unseen with a chance of 0.5 to 1. Some eastward arcs can have a sensor, and are passed
 * with a chance of 0.3 to 0.6 without one and a tenth of that with one. Trips go from every node of
 * the first column to every node of the last.
 */
public record GridGenerator(String sensors, String arcs, String trips) {
  private static final int MOST_NODES = 100_000;

  private static final Option<Integer> ROWS =
      Option.count("rows", 1, MOST_NODES, "Rows of the grid; trips are its square.").withDefault(6);
  private static final Option<Integer> COLUMNS =
      Option.count("columns", 2, MOST_NODES, "Columns of the grid.").withDefault(6);
  private static final Option<Integer> SENSORS =
      Option.count(
          "sensors",
          1,
          MOST_NODES,
          "Arcs that can have a sensor (default: two thirds of the eastward ones).");
  private static final Option<Double> BUDGET = InterdictionFamily.BUDGET.withDefault(5);

  static final InstanceGenerator GENERATOR =
      new InstanceGenerator(
          "Place sensors on a grid now, against an evader whose trip is not yet known.",
          List.of(InstanceGenerator.FORMAT, ROWS, COLUMNS, SENSORS, BUDGET),
          (options, stem, warnings) -> generate(options, stem));

  private static JobInput generate(OptionValues options, String stem) {
    int rows = options.get(ROWS);
    int columns = options.get(COLUMNS);
    int sensors = options.find(SENSORS).orElse(Math.max(1, 2 * rows * (columns - 1) / 3));
    GridGenerator grid = random(rows, columns, sensors, options.get(InputArguments.SEED));
    return InterdictionFamily.input(
        InputFile.ofText(stem + "-sensors.txt", grid.sensors()),
        InputFile.ofText(stem + "-arcs.txt", grid.arcs()),
        InputFile.ofText(stem + "-trips.txt", grid.trips()),
        Map.of(BUDGET.name(), Quoting.plain(options.get(BUDGET))));
  }

  /** Draws a network. The same values give the same files. */
  public static GridGenerator random(int rows, int columns, int sensors, long seed) {
    if ((long) rows * columns > MOST_NODES) {
      throw new BadInput("the grid may have at most " + MOST_NODES + " nodes");
    }
    int eastward = rows * (columns - 1);
    if (sensors > eastward) {
      throw new BadInput("the grid has room for 1 to " + eastward + " sensors, not " + sensors);
    }
    if ((long) rows * rows * (sensors + 2) > NetworkReader.MOST_PAIRS) {
      throw new BadInput(
          "rows squared times sensors is limited to about " + NetworkReader.MOST_PAIRS);
    }
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    StringBuilder watched = new StringBuilder("# from to r q\n");
    StringBuilder plain = new StringBuilder("# from to r\n");
    int wanted = sensors;
    for (int node = 1; node <= rows * columns; node++) {
      if (node <= eastward && random.nextInt(eastward - node + 1) < wanted) {
        wanted--;
        int open = random.nextInt(300, 601);
        watched.append(line(node, node + rows, open / 1e3 + " " + open / 1e4));
      } else if (node <= eastward) {
        plain.append(line(node, node + rows, chance(random)));
      }
      if (node % rows != 0) {
        plain.append(line(node, node + 1, chance(random)));
        plain.append(line(node + 1, node, chance(random)));
      }
    }
    int[] weights = random.ints((long) rows * rows, 1, 11).toArray();
    double total = Arrays.stream(weights).sum();
    StringBuilder trips = new StringBuilder("# origin destination probability\n");
    for (int trip = 0; trip < weights.length; trip++) {
      String probability = String.format(Locale.ROOT, "%.8g", weights[trip] / total);
      trips.append(line(1 + trip % rows, eastward + 1 + trip / rows, probability));
    }
    return new GridGenerator(watched.toString(), plain.toString(), trips.toString());
  }

  private static String chance(UniformRandomProvider random) {
    return Quoting.plain(random.nextInt(500, 1001) / 1e3);
  }

  private static String line(int from, int to, String numbers) {
    return from + " " + to + " " + numbers + "\n";
  }
}
