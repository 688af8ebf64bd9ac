package dev.recourse.problems.orienteering.places;

import static dev.recourse.problems.orienteering.places.PlaceFile.LARGEST;

import dev.recourse.problems.tsplib.TsplibInstance;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.CsvTable.Field;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** A CSV of places, of which the first is the start. */
final class PlaceTable {
  private static final Field NAME = Field.of("name", "id", "place", "node", "label");
  private static final Field X = Field.of("x", "easting");
  private static final Field Y = Field.of("y", "northing");
  private static final Field LATITUDE = Field.of("latitude", "lat");
  private static final Field LONGITUDE = Field.of("longitude", "lon", "lng", "long");
  private static final Field PRIZE = Field.of("prize", "score", "profit", "reward", "value");

  /** The Earth's mean radius in kilometres. */
  private static final double RADIUS = 6371.0088;

  private PlaceTable() {}

  /** Returns nothing if the file has no header of such a table. */
  static Optional<PlaceFile> read(InputFile file, Consumer<String> warnings) {
    return CsvTable.read(file, LATITUDE, LONGITUDE)
        .or(() -> CsvTable.read(file, X, Y))
        .map(table -> read(table, file.name(), warnings));
  }

  private static PlaceFile read(CsvTable table, String file, Consumer<String> warnings) {
    boolean globe = table.has(LATITUDE) && table.has(LONGITUDE);
    table.warnOfUnused(warnings, NAME, globe ? LATITUDE : X, globe ? LONGITUDE : Y, PRIZE);
    Set<String> ids = new LinkedHashSet<>();
    List<double[]> points = new ArrayList<>();
    List<Double> prizes = new ArrayList<>();
    for (CsvTable.Row row : table.rows()) {
      String id = table.has(NAME) ? row.name(NAME) : String.valueOf(ids.size() + 1);
      if (!ids.add(id)) {
        throw row.error("the place " + Quoting.quote(id) + " is listed twice");
      }
      double one =
          globe ? Math.toRadians(row.number(LATITUDE, -90, 90)) : row.number(X, -LARGEST, LARGEST);
      double other =
          globe
              ? Math.toRadians(row.number(LONGITUDE, -180, 360))
              : row.number(Y, -LARGEST, LARGEST);
      points.add(new double[] {one, other});
      prizes.add(
          points.size() > 1 && table.has(PRIZE)
              ? row.number(PRIZE, 0, LARGEST)
              : row.numberIfAny(PRIZE, 0, LARGEST).orElse(0));
    }
    if (points.isEmpty()) {
      throw new BadInput(file, "the table lists no place");
    }
    return new PlaceFile(
        "",
        List.copyOf(ids),
        TsplibInstance.Metric.of(
            globe
                ? (from, to) -> greatCircle(points.get(from), points.get(to))
                : PlaceFile.straight(points)),
        Optional.of(prizes).filter(unused -> table.has(PRIZE)),
        0,
        OptionalInt.empty(),
        OptionalDouble.empty(),
        globe ? Position.onGlobe(points, Math::toDegrees) : Position.inPlane(points));
  }

  /** Returns the haversine distance. StrictMath gives every process the same result. */
  private static double greatCircle(double[] one, double[] other) {
    double north = StrictMath.sin((one[0] - other[0]) / 2);
    double east = StrictMath.sin((one[1] - other[1]) / 2);
    double haversine =
        north * north + StrictMath.cos(one[0]) * StrictMath.cos(other[0]) * east * east;
    return 2 * RADIUS * StrictMath.asin(Math.min(1, Math.sqrt(haversine)));
  }
}
