package dev.recourse.problems.tsplib;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;

/**
 * The places of a symmetric TSPLIB file, numbered from 0 in the order of their ids.
 *
 * @param prizes empty unless the file is read {@link #readWithPrizes with prizes}
 * @param positions empty if the file has distances alone
 */
public record TsplibInstance(
    String name,
    List<String> ids,
    Metric metric,
    List<FixedEdge> fixedEdges,
    Prizes prizes,
    List<Position> positions) {
  /** The most places that are read. */
  public static final int MOST_NODES = 5000;

  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?im)^\\h*(EDGE_WEIGHT_TYPE\\h*[:\\h]|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)");
  private static final int HEAD = 1 << 16;

  /** The distance between two different places. */
  public interface Distances {
    double between(int one, int other);
  }

  /**
   * A file's distances, and the same in other units.
   *
   * @param scaled multiplies the distances by a factor before anything is rounded, and then makes
   *     them whole
   */
  public record Metric(Distances plain, DoubleFunction<Distances> scaled) {
    /** Returns the metric of distances that have not been rounded. */
    public static Metric of(Distances exact) {
      return new Metric(
          exact, scale -> (one, other) -> WeightType.nearest(scale * exact.between(one, other)));
    }
  }

  /** An edge that every tour must have. */
  public record FixedEdge(int one, int other) {}

  /** What OPLib and VRP files add. Demands count as prizes. */
  public record Prizes(
      Optional<List<Double>> byPlace, List<Integer> depots, OptionalDouble costLimit) {}

  public static boolean recognises(InputFile file) {
    String text = file.text();
    return KEYWORD.matcher(text).region(0, Math.min(text.length(), HEAD)).find();
  }

  /** Reads a file, or throws {@link BadInput}. */
  public static TsplibInstance read(InputFile file, Consumer<String> warnings) {
    return new TsplibReader(file, false, warnings).read();
  }

  /** Does the same, and reads the scores or demands, the depots and the cost limit too. */
  public static TsplibInstance readWithPrizes(InputFile file, Consumer<String> warnings) {
    return new TsplibReader(file, true, warnings).read();
  }
}
