package dev.recourse.problems.tsplib;

/** TSPLIB's distances between coordinates, by their {@code EDGE_WEIGHT_TYPE}. */
enum WeightType {
  EUC_2D(2),
  EUC_3D(3),
  MAN_2D(2),
  MAN_3D(3),
  MAX_2D(2),
  MAX_3D(3),
  CEIL_2D(2),
  FLOOR_2D(2),
  EXACT_2D(2),
  EXACT_3D(3),
  ATT(2),
  GEO(2),
  XRAY1(3),
  XRAY2(3);

  /** TSPLIB's published optima depend on these very numbers. */
  private static final double PI = 3.141592;

  private static final double EARTH_RADIUS = 6378.388;

  /** A scaled distance within this share of a whole number is taken to be that number. */
  private static final double NOISE = 1e-12;

  final int dimensions;

  WeightType(int dimensions) {
    this.dimensions = dimensions;
  }

  /** Returns the distance as the type defines it, which is whole unless the type is exact. */
  double between(double[] one, double[] other) {
    double distance = unrounded(one, other);
    return this == EXACT_2D || this == EXACT_3D ? distance : rounded(distance);
  }

  /** Returns the distance times a scale, rounded only then, by the type's own rule. */
  double scaledBetween(double[] one, double[] other, double scale) {
    double distance = scale * unrounded(one, other);
    double whole = nearest(distance);
    return rounded(Math.abs(distance - whole) <= NOISE * distance ? whole : distance);
  }

  static double nearest(double value) {
    return Math.floor(value + 0.5);
  }

  private double rounded(double distance) {
    return switch (this) {
      case CEIL_2D, ATT -> Math.ceil(distance);
      case FLOOR_2D -> Math.floor(distance);
      case GEO -> Math.floor(distance + 1);
      default -> nearest(distance);
    };
  }

  private double unrounded(double[] one, double[] other) {
    double x = Math.abs(one[0] - other[0]);
    double y = Math.abs(one[1] - other[1]);
    double z = dimensions == 2 ? 0 : Math.abs(one[2] - other[2]);
    double turn = Math.min(x, Math.abs(x - 360));
    return switch (this) {
      case EUC_2D, EUC_3D, CEIL_2D, FLOOR_2D, EXACT_2D, EXACT_3D ->
          Math.sqrt(x * x + y * y + z * z);
      case MAN_2D, MAN_3D -> x + y + z;
      case MAX_2D, MAX_3D -> Math.max(x, Math.max(y, z));
      case ATT -> Math.sqrt((x * x + y * y) / 10);
      case GEO -> overEarth(one, other);
      case XRAY1 -> 100 * Math.max(turn, Math.max(y, z));
      case XRAY2 -> 100 * Math.max(turn / 1.25, Math.max(y / 1.5, z / 1.15));
    };
  }

  /** Strict arithmetic has every worker round alike. */
  private static double overEarth(double[] one, double[] other) {
    double across = StrictMath.cos(radians(one[1]) - radians(other[1]));
    double apart = StrictMath.cos(radians(one[0]) - radians(other[0]));
    double together = StrictMath.cos(radians(one[0]) + radians(other[0]));
    double cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
    return EARTH_RADIUS * StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
  }

  /** The digits after the point are minutes. */
  static double degrees(double coordinate) {
    double minutes = coordinate % 1;
    return coordinate - minutes + 5 * minutes / 3;
  }

  private static double radians(double coordinate) {
    return PI * degrees(coordinate) / 180;
  }
}
