package dev.recourse.problems.tsplib;

import static java.util.Objects.requireNonNull;

import dev.recourse.problems.text.Words;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keywords and the sections of a TSPLIB file, and passes over those without distances.
 */
final class TsplibReader {
  private static final double LARGEST = 1e9;
  private static final String EXPLICIT = "EXPLICIT";

  private static final String SCORES = "NODE_SCORE_SECTION";
  private static final String DEMANDS = "DEMAND_SECTION";

  private final InputFile file;
  private final Words words;
  private final Map<String, String> values = new HashMap<>();
  private final Map<Integer, double[]> points = new TreeMap<>();
  private final List<int[]> fixed = new ArrayList<>();

  /** Each row as the file lists it. */
  private double @Nullable [][] matrix;

  private final boolean withPrizes;
  private final Map<String, Map<Integer, Double>> amounts = new HashMap<>();
  private final List<Integer> depots = new ArrayList<>();
  private OptionalDouble costLimit = OptionalDouble.empty();
  private int nodes;
  private @Nullable WeightType metric;

  TsplibReader(InputFile file, boolean withPrizes) {
    this.withPrizes = withPrizes;
    this.file = file;
    words = new Words(file);
  }

  Tsplib read() {
    boolean skipping = false;
    while (words.hasNext()) {
      String first = words.word("a keyword");
      if (!Character.isLetter(first.charAt(0))) {
        if (!skipping) {
          throw words.error(
              "expected a keyword, and found "
                  + Quoting.quote(first)
                  + (nodes > 0 ? "; DIMENSION is " + nodes : ""));
        }
        continue;
      }
      int colon = first.indexOf(':');
      String key = (colon < 0 ? first : first.substring(0, colon)).toUpperCase(Locale.ROOT);
      if (key.equals("EOF")) {
        break;
      }
      skipping = key.endsWith("_SECTION") && !readSection(key);
      if (!key.endsWith("_SECTION")) {
        readValue(key, colon < 0 ? "" : first.substring(colon + 1));
      }
    }
    return finish();
  }

  private void readValue(String key, String start) {
    StringBuilder rest = new StringBuilder(start);
    while (words.hasNextOnLine()) {
      rest.append(' ').append(words.word(key));
    }
    String value = rest.toString().replaceFirst("^\\s*:?", "").strip();
    String word = value.replaceFirst(" .*", "").toUpperCase(Locale.ROOT);
    String earlier = values.put(key, key.equals("NAME") ? value : word);
    if (earlier != null
        && !earlier.equals(word)
        && key.matches("DIMENSION|COST_LIMIT|EDGE_WEIGHT_.*")) {
      throw words.error(key + " is given twice");
    }
    if (key.equals("DIMENSION")) {
      nodes = whole(word, "DIMENSION", 2, Tsplib.MOST_NODES);
    } else if (withPrizes && key.equals("COST_LIMIT")) {
      costLimit = OptionalDouble.of(words.parse(word, key, 0, LARGEST * Tsplib.MOST_NODES));
    } else if (key.equals("TYPE") && word.matches("ATSP|SOP|HCP|TOUR")) {
      throw words.error("a file of TYPE " + word + " has no symmetric distances");
    } else if (key.equals("EDGE_WEIGHT_TYPE") && !word.equals(EXPLICIT)) {
      metric = constant(WeightType.values(), key, word, EXPLICIT + ", ");
    }
  }

  /** Returns false for a section that is of no use here. */
  private boolean readSection(String key) {
    if (words.isNext(':')) {
      words.word(":");
    }
    if (nodes == 0 || !values.containsKey("EDGE_WEIGHT_TYPE")) {
      throw words.error(
          (nodes == 0 ? "DIMENSION" : "EDGE_WEIGHT_TYPE")
              + " must come before "
              + Quoting.quote(key));
    }
    if (key.equals("NODE_COORD_SECTION") && metric != null) {
      readPoints(metric);
    } else if (key.equals("EDGE_WEIGHT_SECTION") && metric == null) {
      readMatrix(
          constant(
              MatrixFormat.values(),
              "EDGE_WEIGHT_FORMAT",
              values.getOrDefault("EDGE_WEIGHT_FORMAT", ""),
              ""));
    } else if (key.equals("FIXED_EDGES_SECTION")) {
      for (int one = nextId(-1); one >= 0; one = nextId(-1)) {
        fixed.add(new int[] {one, nextId(0)});
      }
    } else if (withPrizes && (key.equals(SCORES) || key.equals(DEMANDS))) {
      readAmounts(key);
    } else if (withPrizes && key.equals("DEPOT_SECTION")) {
      for (int depot = nextId(-1); depot >= 0; depot = nextId(-1)) {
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
      int id = whole(next(what), what, 0, Integer.MAX_VALUE);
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
      int id = whole(next(what), what, 0, Integer.MAX_VALUE);
      if (byId.put(id, words.number("a prize", 0, LARGEST)) != null) {
        throw words.error("node " + id + " is listed twice");
      }
      words.endLine("an id and a prize");
    }
  }

  private Tsplib.Prizes prizes(List<Integer> ids) {
    Optional<Map<Integer, Double>> byId =
        Optional.ofNullable(amounts.getOrDefault(SCORES, amounts.get(DEMANDS)));
    Set<Integer> unknown = new TreeSet<>(depots);
    byId.ifPresent(listed -> unknown.addAll(listed.keySet()));
    ids.forEach(unknown::remove);
    if (!unknown.isEmpty()) {
      throw new BadInput(
          file.name(),
          "it has no node "
              + unknown.iterator().next()
              + ", yet gives that a prize or makes it the depot");
    }
    return new Tsplib.Prizes(
        byId.map(listed -> ids.stream().map(id -> listed.getOrDefault(id, 0.0)).toList()),
        depots.stream().map(ids::indexOf).toList(),
        costLimit);
  }

  /** Rows grow as they are read, so that a short file cannot claim much memory. */
  private void readMatrix(MatrixFormat format) {
    double[][] listed = new double[nodes][];
    for (int row = 0; row < nodes; row++) {
      int first = format.first(row);
      listed[row] = new double[format.end(row, nodes) - first];
      String what = "a distance of node " + (row + 1);
      for (int column = first; column < first + listed[row].length; column++) {
        double value = words.parse(next(what), what, 0, column == row ? Double.MAX_VALUE : LARGEST);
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

  private Tsplib finish() {
    List<Integer> ids =
        metric == null
            ? IntStream.rangeClosed(1, nodes).boxed().toList()
            : List.copyOf(points.keySet());
    Tsplib.Distances distances = distances();
    List<Tsplib.FixedEdge> edges = new ArrayList<>();
    for (int[] edge : fixed) {
      if (!ids.contains(edge[0]) || !ids.contains(edge[1]) || edge[0] == edge[1]) {
        throw new BadInput(
            file.name(),
            "the fixed edge %d %d does not join two nodes".formatted(edge[0], edge[1]));
      }
      edges.add(new Tsplib.FixedEdge(ids.indexOf(edge[0]), ids.indexOf(edge[1])));
    }
    return new Tsplib(
        values.getOrDefault("NAME", ""),
        ids.stream().map(String::valueOf).toList(),
        distances,
        edges,
        prizes(ids),
        metric == WeightType.GEO
            ? Position.onGlobe(
                points.values().stream()
                    .map(point -> Arrays.stream(point).map(WeightType::degrees).toArray())
                    .toList())
            : Position.inPlane(List.copyOf(points.values())));
  }

  private Tsplib.Distances distances() {
    double[][] listed = matrix;
    WeightType kind = metric;
    if (kind != null && !points.isEmpty()) {
      double[][] places = points.values().toArray(double[][]::new);
      return (one, other) -> kind.between(places[one], places[other]);
    }
    if (listed == null) {
      throw words.error(
          "the file ends before " + (kind == null ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION"));
    }
    MatrixFormat format = MatrixFormat.valueOf(requireNonNull(values.get("EDGE_WEIGHT_FORMAT")));
    boolean upper = format.first(1) > 0;
    return (one, other) -> {
      int row = upper ? Math.min(one, other) : Math.max(one, other);
      return listed[row][one + other - row - format.first(row)];
    };
  }

  private int nextId(int least) {
    return whole(next("a node's id or -1"), "a node's id", least, Integer.MAX_VALUE);
  }

  private String next(String what) {
    words.hasNext();
    return words.word(what);
  }

  private int whole(String word, String what, int least, int most) {
    double value = words.parse(word, what, least, most);
    if (value != Math.rint(value)) {
      throw words.error(what + " must be a whole number, not " + Quoting.quote(word));
    }
    return (int) value;
  }

  private <T extends Enum<T>> T constant(T[] known, String key, String word, String others) {
    return Stream.of(known)
        .filter(constant -> constant.name().equals(word))
        .findAny()
        .orElseThrow(
            () ->
                words.error(
                    "%s must be one of %s%s, not %s"
                        .formatted(
                            key,
                            others,
                            Stream.of(known).map(Enum::name).collect(Collectors.joining(", ")),
                            Quoting.quote(word))));
  }
}
