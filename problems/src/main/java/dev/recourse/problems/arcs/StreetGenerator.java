package dev.recourse.problems.arcs;

import dev.recourse.problems.graph.UnionFind;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A random town in the Valencia format: points in a square, joined by a spanning tree and then by
 * short streets.
 */
final class StreetGenerator {
  private static final Option<Integer> JUNCTIONS =
      Option.count("junctions", 2, 1200, "Random points in a square.")
          .withDefault(30)
          .withAlias("nodes");
  private static final Option<Double> REQUIRED_SHARE =
      Option.of(
              "required-share",
              "SHARE",
              ValueType.positive(1),
              "The share of the streets that are to be served.")
          .withDefault(0.8);
  private static final Option<Integer> VEHICLES =
      Option.count("vehicles", 1, "The capacity is set so that about this many are needed.")
          .withDefault(5);

  static final InstanceGenerator GENERATOR =
      new InstanceGenerator(
          "Serve streets with vehicles of limited capacity. Writes STEM.dat.",
          List.of(JUNCTIONS, REQUIRED_SHARE, VEHICLES),
          (options, stem, warnings) ->
              ArcRoutingFamily.input(InputFile.ofText(stem + ".dat", text(options)), Map.of()));

  private static final String HEADER =
      "NOMBRE : town-%s-%s\nVERTICES : %s\nARISTAS_REQ : %s\nARISTAS_NOREQ : %s\nVEHICULOS : %s\nCAPACIDAD : %s\nLISTA_ARISTAS_REQ :\n";
  private static final double STREETS_PER_JUNCTION = 1.6;
  private static final int MOST_DEGREE = 4;

  private record Link(int from, int to, int cost) {}

  private StreetGenerator() {}

  private static String text(OptionValues options) {
    int junctions = options.get(JUNCTIONS);

    int vehicles = options.get(VEHICLES);
    long seed = options.get(InputArguments.SEED);
    Random random = new Random(seed);
    List<Link> links = links(junctions, random);
    Collections.shuffle(links, random);
    int tasks = (int) Math.ceil(options.get(REQUIRED_SHARE) * links.size());
    int[] demand = random.ints(tasks, 1, 21).toArray();
    int total = Arrays.stream(demand).sum();
    int capacity = Math.max(20, (int) Math.ceil(1.1 * total / vehicles));
    StringBuilder text =
        new StringBuilder(
            HEADER.formatted(
                junctions, seed, junctions, tasks, links.size() - tasks, vehicles, capacity));
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      text.append(k == tasks ? "LISTA_ARISTAS_NOREQ :\n" : "")
          .append("( " + (link.from + 1) + ", " + (link.to + 1) + ") coste " + link.cost)
          .append(k < tasks ? " demanda " + demand[k] : "")
          .append('\n');
    }
    return text + "DEPOSITO : 1\n";
  }

  private static List<Link> links(int junctions, Random random) {
    double side = 15 * Math.sqrt(junctions);
    double[] x = random.doubles(junctions, 0, side).toArray();
    double[] y = random.doubles(junctions, 0, side).toArray();
    List<Link> pairs = new ArrayList<>();
    for (int one = 0; one < junctions; one++) {
      for (int other = 0; other < one; other++) {
        pairs.add(
            new Link(other, one, 1 + (int) StrictMath.hypot(x[one] - x[other], y[one] - y[other])));
      }
    }
    pairs.sort(Comparator.comparingInt(Link::cost));
    UnionFind joined = new UnionFind(junctions);
    int[] degree = new int[junctions];
    int spare = (int) (STREETS_PER_JUNCTION * junctions) - (junctions - 1);
    List<Link> links = new ArrayList<>();
    for (Link pair : pairs) {
      if (joined.join(pair.from, pair.to)
          || (degree[pair.from] < MOST_DEGREE && degree[pair.to] < MOST_DEGREE && spare-- > 0)) {
        links.add(pair);
        degree[pair.from]++;
        degree[pair.to]++;
      }
    }
    return links;
  }
}
