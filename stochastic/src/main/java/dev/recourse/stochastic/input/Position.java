package dev.recourse.stochastic.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Where a point is drawn: x grows to the east, and y to the north. */
public record Position(double x, double y) {
  /** Projects latitudes and longitudes, true to scale at their mean latitude. */
  public static List<Position> onGlobe(List<double[]> points, DoubleUnaryOperator toDegrees) {
    List<double[]> degrees =
        points.stream().map(point -> Arrays.stream(point).map(toDegrees).toArray()).toList();
    double latitude = degrees.stream().mapToDouble(point -> point[0]).average().orElse(0);
    double narrowing = Math.cos(Math.toRadians(latitude));
    return degrees.stream().map(point -> new Position(narrowing * point[1], point[0])).toList();
  }

  public static List<Position> inPlane(List<double[]> points) {
    return points.stream().map(point -> new Position(point[0], point[1])).toList();
  }

  /** Pairs names with positions, of which there are as many as names, or none. */
  public static Map<String, Position> named(List<String> names, List<Position> positions) {
    Map<String, Position> named = new LinkedHashMap<>();
    for (int place = 0; place < positions.size(); place++) {
      named.put(names.get(place), positions.get(place));
    }
    return named;
  }
}
