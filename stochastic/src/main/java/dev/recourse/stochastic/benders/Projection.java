package dev.recourse.stochastic.benders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The point of a polyhedron that is nearest to a given one, by the dual active-set method of
 * Goldfarb and Idnani (1983). The caller names violated inequalities one at a time, so there may be
 * more of them than could be listed.
 */
final class Projection {
  /** A normal of which less than this share is left depends on those that are active. */
  private static final double DEPENDENT = 1e-9;

  /** The nearest point that satisfies the active inequalities. */
  final double[] point;

  /** The effort so far, in the units of {@link dev.recourse.engine.lp.LpSolver#work}. */
  long work;

  /** The active normals are QR. Q is kept by its orthonormal columns, and R by its columns. */
  private final List<double[]> orthonormal = new ArrayList<>();

  private final List<double[]> triangle = new ArrayList<>();
  private final double[] multipliers;

  Projection(double[] from) {
    point = from.clone();
    multipliers = new double[from.length + 1];
  }

  /**
   * Requires {@code normal·x} to be larger than it is now by {@code shortfall}, and moves the
   * point. Inequalities that no longer bind are dropped, and may become violated again. Returns
   * false if they leave no point.
   */
  boolean impose(double[] normal, double shortfall) {
    double side = dot(normal, point) + shortfall;
    double length = Math.sqrt(dot(normal, normal));
    double multiplier = 0;
    while (true) {
      int active = orthonormal.size();
      work += 100 + 3L * (active + 1) * point.length + (long) active * active;
      double[] direction = normal.clone();
      double[] column = orthogonalise(direction);
      double[] rates = solveTriangle(column);
      int blocking = -1;
      double partial = Double.POSITIVE_INFINITY;
      for (int k = 0; k < active; k++) {
        if (rates[k] > 0 && multipliers[k] < partial * rates[k]) {
          partial = multipliers[k] / rates[k];
          blocking = k;
        }
      }
      double left = Math.sqrt(dot(direction, direction));
      boolean moves = left > DEPENDENT * length && active < point.length;
      if (!moves && blocking < 0) {
        return false;
      }
      double full = moves ? (side - dot(normal, point)) / (left * left) : Double.POSITIVE_INFINITY;
      double step = Math.max(0, Math.min(full, partial));
      add(point, moves ? step : 0, direction);
      for (int k = 0; k < active; k++) {
        multipliers[k] -= step * rates[k];
      }
      multiplier += step;
      if (full <= partial || blocking < 0) {
        Arrays.setAll(direction, index -> direction[index] / left);
        column[active] = left;
        orthonormal.add(direction);
        triangle.add(column);
        multipliers[active] = multiplier;
        return true;
      }
      drop(blocking);
    }
  }

  /** Takes the active normals' part out of a vector, and returns its coordinates in Q. */
  private double[] orthogonalise(double[] vector) {
    double[] coordinates = new double[orthonormal.size() + 1];
    // One pass of Gram-Schmidt loses orthogonality when cuts are nearly parallel, and two do not.
    for (int pass = 0; pass < 2; pass++) {
      double before = dot(vector, vector);
      for (int k = 0; k < orthonormal.size(); k++) {
        double along = dot(orthonormal.get(k), vector);
        coordinates[k] += along;
        add(vector, -along, orthonormal.get(k));
      }
      if (4 * dot(vector, vector) > before) {
        break;
      }
    }
    return coordinates;
  }

  private double[] solveTriangle(double[] side) {
    double[] solved = side.clone();
    for (int k = triangle.size() - 1; k >= 0; k--) {
      double[] column = triangle.get(k);
      solved[k] /= column[k];
      for (int row = 0; row < k; row++) {
        solved[row] -= solved[k] * column[row];
      }
    }
    return solved;
  }

  /** Removes an active inequality, and makes R triangular again by Givens rotations. */
  private void drop(int index) {
    triangle.remove(index);
    System.arraycopy(multipliers, index + 1, multipliers, index, triangle.size() - index);
    for (int k = index; k < triangle.size(); k++) {
      double[] column = triangle.get(k);
      double length = Math.sqrt(column[k] * column[k] + column[k + 1] * column[k + 1]);
      double cos = column[k] / length;
      double sin = column[k + 1] / length;
      for (int later = k; later < triangle.size(); later++) {
        double[] other = triangle.get(later);
        double upper = other[k];
        other[k] = cos * upper + sin * other[k + 1];
        other[k + 1] = cos * other[k + 1] - sin * upper;
      }
      rotate(orthonormal.get(k), orthonormal.get(k + 1), cos, sin);
    }
    orthonormal.remove(triangle.size());
  }

  private static void rotate(double[] first, double[] second, double cos, double sin) {
    for (int index = 0; index < first.length; index++) {
      double upper = first[index];
      first[index] = cos * upper + sin * second[index];
      second[index] = cos * second[index] - sin * upper;
    }
  }

  private static void add(double[] target, double factor, double[] vector) {
    for (int index = 0; factor != 0 && index < target.length; index++) {
      target[index] += factor * vector[index];
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int index = 0; index < first.length; index++) {
      sum += first[index] * second[index];
    }
    return sum;
  }
}
