package dev.recourse.problems.orienteering.places;

import dev.recourse.problems.text.WordReader;
import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An orienteering problem as its file states it. Options may add to that or replace it.
 *
 * @param end none if the route returns to where it starts
 */
public record PlaceFile(
    String name,
    List<String> ids,
    TsplibInstance.Metric metric,
    Optional<List<Double>> prizes,
    int start,
    OptionalInt end,
    OptionalDouble budget,
    List<Position> positions) {
  static final double LARGEST = 1e9;

  private static final Pattern NUMBERS =
      Pattern.compile(
          "\\s*+[\\d.]++\\h++\\d++\\h*+[\\r\\n]\\s*+([-+\\d.eE]++\\h++){2}[\\d.]++\\h*+[\\r\\n]");
  private static final Pattern OPLIB = Pattern.compile("(?im)^\\h*(COST_LIMIT|NODE_SCORE_SECTION)");

  /** Returns whether a file can be nothing but an orienteering problem. */
  public static boolean recognises(InputFile file) {
    return TsplibInstance.recognises(file)
        ? OPLIB.matcher(file.text()).find()
        : NUMBERS.matcher(file.text()).lookingAt();
  }

  /** Reads OPLib, TSPLIB, Tsiligirides's format or a CSV, or throws {@link BadInput}. */
  public static PlaceFile read(InputFile file, Consumer<String> warnings) {
    PlaceFile read =
        TsplibInstance.recognises(file)
            ? fromTsplib(file, warnings)
            : PlaceTable.read(file, warnings).orElseGet(() -> fromTsiligirides(file));
    if (read.ids.size() > Places.MOST) {
      throw file.error("orienteering takes at most " + Places.MOST + " places");
    }
    return read;
  }

  private static PlaceFile fromTsplib(InputFile file, Consumer<String> warnings) {
    TsplibInstance read = TsplibInstance.readWithPrizes(file, warnings);
    if (!read.fixedEdges().isEmpty()) {
      warnings.accept(
          file.name() + ": its fixed edges have no meaning for orienteering, and are ignored");
    }
    TsplibInstance.Prizes extra = read.prizes();
    if (extra.depots().size() > 1) {
      warnings.accept(file.name() + ": of its several depots, the first is used");
    }
    return new PlaceFile(
        read.name(),
        read.ids(),
        read.metric(),
        extra.byPlace(),
        extra.depots().stream().findFirst().orElse(0),
        OptionalInt.empty(),
        extra.costLimit(),
        read.positions());
  }

  /**
   * Reads Tsiligirides's format: the budget and the number of routes, and then x, y and the prize
   * of the start, of the end, and of each other place.
   */
  private static PlaceFile fromTsiligirides(InputFile file) {
    WordReader words = new WordReader(file);
    String first = words.hasNext() ? words.word("") : "";
    if (!Quoting.DECIMAL.matcher(first).matches()) {
      throw new BadInput(
          file.name(),
          1,
          "expected OPLib, TSPLIB, Tsiligirides's format, or a CSV with the columns x and y or latitude and longitude");
    }
    double budget = words.parse(first, "the budget", 0, LARGEST * Places.MOST);
    if (words.number("the number of routes", 0, LARGEST) != 1) {
      throw words.error("only problems of one route are solved");
    }
    words.endLine("the budget and the number of routes");
    List<double[]> points = new ArrayList<>();
    List<Double> prizes = new ArrayList<>();
    while (words.hasNext() && points.size() <= Places.MOST) {
      double x = words.number("a coordinate", -LARGEST, LARGEST);
      double y = words.number("a coordinate", -LARGEST, LARGEST);
      points.add(new double[] {x, y});
      prizes.add(words.number("a prize", 0, LARGEST));
      words.endLine("two coordinates and a prize");
    }
    if (points.size() < 2) {
      throw words.error("the file ends before the start and the end are listed");
    }
    return new PlaceFile(
        "",
        IntStream.rangeClosed(1, points.size()).mapToObj(String::valueOf).toList(),
        TsplibInstance.Metric.of(straight(points)),
        Optional.of(prizes),
        0,
        OptionalInt.of(1),
        OptionalDouble.of(budget),
        Position.inPlane(points));
  }

  static TsplibInstance.Distances straight(List<double[]> points) {
    return (one, other) -> {
      double across = points.get(one)[0] - points.get(other)[0];
      double up = points.get(one)[1] - points.get(other)[1];
      return Math.sqrt(across * across + up * up);
    };
  }
}
