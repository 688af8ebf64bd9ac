package dev.recourse.problems.arcs;

import dev.recourse.problems.graph.UnionFind;
import dev.recourse.stochastic.input.BadInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A random town in the Valencia format: points in a square, joined by a spanning tree and then by
 * short streets.
 */
public final class StreetGenerator {
  private static final int MOST_JUNCTIONS = 1200;
  private static final double STREETS_A_JUNCTION = 1.6;
  private static final int MOST_DEGREE = 4;

  private record Link(int from, int to, int cost) {}

  private StreetGenerator() {}

  /** Returns the file's text, or throws {@link BadInput}. */
  public static String text(int junctions, double requiredShare, int vehicles, long seed) {
    if (junctions < 2
        || junctions > MOST_JUNCTIONS
        || !(requiredShare > 0 && requiredShare <= 1)
        || vehicles < 1) {
      throw new BadInput(
          "give 2 to "
              + MOST_JUNCTIONS
              + " junctions, a required share above 0 and up to 1, and at least one vehicle");
    }
    Random random = new Random(seed);
    List<Link> links = links(junctions, random);
    Collections.shuffle(links, random);
    int tasks = (int) Math.ceil(requiredShare * links.size());
    int[] demand = random.ints(tasks, 1, 21).toArray();
    int total = Arrays.stream(demand).sum();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "NOMBRE : town-%d-%d\nVERTICES : %d\nARISTAS_REQ : %d\nARISTAS_NOREQ : %d\nVEHICULOS : %d\nCAPACIDAD : %d\nLISTA_ARISTAS_REQ :\n",
                junctions,
                seed,
                junctions,
                tasks,
                links.size() - tasks,
                vehicles,
                Math.max(20, (int) Math.ceil(1.1 * total / vehicles))));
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
    int spare = (int) (STREETS_A_JUNCTION * junctions) - (junctions - 1);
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
