package dev.recourse.problems.tsplib;

import dev.recourse.problems.text.WordReader;
import dev.recourse.problems.tsplib.TsplibInstance.FixedEdge;
import dev.recourse.problems.tsplib.TsplibInstance.Metric;
import dev.recourse.problems.tsplib.TsplibInstance.Prizes;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the sections of a TSPLIB file, and warns of all that the problem does not use. */
final class TsplibReader {
  static final double LARGEST = 1e9;

  private static final String SCORES = "NODE_SCORE_SECTION";
  private static final String DEMANDS = "DEMAND_SECTION";

  private final InputFile file;
  private final WordReader words;
  private final TsplibKeywords keywords;
  private final Consumer<String> warnings;
  private final Map<Integer, double[]> points = new TreeMap<>();
  private final List<int[]> fixed = new ArrayList<>();

  /** Each row as the file lists it. */
  private double @Nullable [][] matrix;

  private final boolean withPrizes;
  private final Map<String, Map<Integer, Double>> amounts = new HashMap<>();
  private final List<Integer> depots = new ArrayList<>();
  private final int nodes;
  private final @Nullable WeightType weightType;

  TsplibReader(InputFile file, boolean withPrizes, Consumer<String> warnings) {
    this.withPrizes = withPrizes;
    this.file = file;
    this.warnings = warnings;
    keywords = new TsplibKeywords(new WordReader(file), withPrizes);
    nodes = keywords.nodes;
    weightType = keywords.weightType;
    words = new WordReader(file);
  }

  TsplibInstance read() {
    boolean skipping = false;
    while (words.hasNext()) {
      String first = words.word("a keyword");
      String key = TsplibKeywords.key(first);
      if (key.equals(TsplibKeywords.END)) {
        break;
      }
      if (!Character.isLetter(first.charAt(0))) {
        if (!skipping) {
          String hint = nodes > 0 ? "; DIMENSION is " + nodes : "";
          throw words.error("expected a keyword, and found " + Quoting.quote(first) + hint);
        }
      } else if (TsplibKeywords.isSection(key)) {
        skipping = !readSection(key);
        warnIf(skipping, key);
      } else {
        skipping = false;
        warnIf(!keywords.isUsed(key), key);
        words.restOfLine();
      }
    }
    TsplibInstance read = finish();
    if (words.hasNext()) {
      words.word("the text after EOF");
      warnings.accept(words.warning("the text after EOF is ignored"));
    }
    if (amounts.size() > 1) {
      warnings.accept(file.name() + ": it has scores, so its " + DEMANDS + " is not used");
    }
    return read;
  }

  private void warnIf(boolean unused, String key) {
    if (unused) {
      warnings.accept(words.warning(Quoting.quote(key) + " is not used"));
    }
  }

  /** Returns false for a section that is of no use here. */
  private boolean readSection(String key) {
    if (words.isNext(':')) {
      words.word(":");
    }
    keywords.requireLayout(words, key);
    if (key.equals("NODE_COORD_SECTION") && weightType != null) {
      readPoints(weightType);
    } else if (key.equals("EDGE_WEIGHT_SECTION") && weightType == null) {
      readMatrix(keywords.format(words));
    } else if (key.equals("FIXED_EDGES_SECTION")) {
      for (int one = nextListed(); one >= 0; one = nextListed()) {
        fixed.add(new int[] {one, nextId(0)});
      }
    } else if (withPrizes && (key.equals(SCORES) || key.equals(DEMANDS))) {
      readAmounts(key);
    } else if (withPrizes && key.equals("DEPOT_SECTION")) {
      for (int depot = nextListed(); depot >= 0; depot = nextListed()) {
        depots.add(depot);
      }
    } else if (key.equals("EDGE_DATA_SECTION")) {
      throw words.error(
          "EDGE_DATA_SECTION is not supported; give a graph that is not complete as a CSV of arcs");
    } else {
      return false;
    }
    return true;
  }

  private void readPoints(WeightType kind) {
    for (int read = 0; read < nodes; read++) {
      String what = "the id of node %d of %d".formatted(read + 1, nodes);
      int id = words.nextWhole(what, 0, Integer.MAX_VALUE);
      double[] point = new double[kind.dimensions];
      Arrays.setAll(point, axis -> words.number("a coordinate", -LARGEST, LARGEST));
      words.endLine("an id and " + point.length + " coordinates");
      if (points.put(id, point) != null) {
        throw words.error("node " + id + " is listed twice");
      }
    }
  }

  private void readAmounts(String section) {
    Map<Integer, Double> byId = amounts.computeIfAbsent(section, unused -> new HashMap<>());
    for (int read = 0; read < nodes; read++) {
      String what = "the id of node %d of %d in %s".formatted(read + 1, nodes, section);
      int id = words.nextWhole(what, 0, Integer.MAX_VALUE);
      if (byId.put(id, words.number("a prize", 0, LARGEST)) != null) {
        throw words.error("node " + id + " is listed twice");
      }
      words.endLine("an id and a prize");
    }
  }

  private Prizes prizes(List<Integer> ids) {
    Optional<Map<Integer, Double>> byId =
        Optional.ofNullable(amounts.getOrDefault(SCORES, amounts.get(DEMANDS)));
    Set<Integer> unknown = new TreeSet<>(depots);
    byId.ifPresent(listed -> unknown.addAll(listed.keySet()));
    ids.forEach(unknown::remove);
    if (!unknown.isEmpty()) {
      int id = unknown.iterator().next();
      throw file.error("it has no node " + id + ", yet gives that a prize or makes it the depot");
    }
    return new Prizes(
        byId.map(listed -> ids.stream().map(id -> listed.getOrDefault(id, 0.0)).toList()),
        depots.stream().map(ids::indexOf).toList(),
        keywords.costLimit);
  }

  /** Rows grow as they are read, so that a short file cannot claim much memory. */
  private void readMatrix(MatrixFormat format) {
    double[][] listed = new double[nodes][];
    for (int row = 0; row < nodes; row++) {
      int first = format.first(row);
      listed[row] = new double[format.end(row, nodes) - first];
      String what = "a distance of node " + (row + 1);
      for (int column = first; column < first + listed[row].length; column++) {
        double value = words.nextNumber(what, 0, column == row ? Double.MAX_VALUE : LARGEST);
        listed[row][column - first] = value;
        if (format == MatrixFormat.FULL_MATRIX && column < row && value != listed[column][row]) {
          throw words.error(
              "the distance between nodes %d and %d differs by direction"
                  .formatted(column + 1, row + 1));
        }
      }
    }
    matrix = listed;
  }

  private TsplibInstance finish() {
    List<Integer> ids =
        weightType == null
            ? IntStream.rangeClosed(1, nodes).boxed().toList()
            : List.copyOf(points.keySet());
    Metric distances = distances();
    List<FixedEdge> edges = new ArrayList<>();
    for (int[] edge : fixed) {
      if (!ids.contains(edge[0]) || !ids.contains(edge[1]) || edge[0] == edge[1]) {
        throw file.error(
            "the fixed edge %d %d does not join two nodes".formatted(edge[0], edge[1]));
      }
      edges.add(new FixedEdge(ids.indexOf(edge[0]), ids.indexOf(edge[1])));
    }
    List<double[]> listed = List.copyOf(points.values());
    return new TsplibInstance(
        keywords.name(),
        ids.stream().map(String::valueOf).toList(),
        distances,
        edges,
        prizes(ids),
        weightType == WeightType.GEO
            ? Position.onGlobe(listed, WeightType::degrees)
            : Position.inPlane(listed));
  }

  private Metric distances() {
    double[][] listed = matrix;
    WeightType kind = weightType;
    if (kind != null && !points.isEmpty()) {
      double[][] places = points.values().toArray(double[][]::new);
      return new Metric(
          (one, other) -> kind.between(places[one], places[other]),
          scale -> (one, other) -> kind.scaledBetween(places[one], places[other], scale));
    }
    if (listed == null) {
      throw words.error(
          "the file ends before " + (kind == null ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION"));
    }
    MatrixFormat format = keywords.format(words);
    boolean upper = format.first(1) > 0;
    return Metric.of(
        (one, other) -> {
          int row = upper ? Math.min(one, other) : Math.max(one, other);
          return listed[row][one + other - row - format.first(row)];
        });
  }

  /** Returns a list's next id, or −1 at its end. People leave out the −1 that should end it. */
  private int nextListed() {
    return words.hasNextNumber() ? nextId(-1) : -1;
  }

  private int nextId(int least) {
    return words.whole(
        words.nextWord("a node's id or -1"), "a node's id", least, Integer.MAX_VALUE);
  }
}
