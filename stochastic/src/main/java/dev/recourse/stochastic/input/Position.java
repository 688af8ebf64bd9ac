package dev.recourse.stochastic.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a point is drawn: x grows to the east, and y to the north. */
public record Position(double x, double y) {
  /**
   * Returns positions for latitudes and longitudes in degrees, true to scale at their mean
   * latitude.
   */
  public static List<Position> onGlobe(List<double[]> degrees) {
    double narrowing =
        Math.cos(
            Math.toRadians(degrees.stream().mapToDouble(point -> point[0]).average().orElse(0)));
    return degrees.stream().map(point -> new Position(narrowing * point[1], point[0])).toList();
  }

  public static List<Position> inPlane(List<double[]> points) {
    return points.stream().map(point -> new Position(point[0], point[1])).toList();
  }

  /** Names positions, of which there are as many as names, or none. */
  public static Map<String, Position> named(List<String> names, List<Position> positions) {
    Map<String, Position> named = new LinkedHashMap<>();
    for (int place = 0; place < positions.size(); place++) {
      named.put(names.get(place), positions.get(place));
    }
    return named;
  }
}
