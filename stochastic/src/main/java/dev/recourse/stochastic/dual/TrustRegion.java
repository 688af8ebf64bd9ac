package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.simplex.ResidentLp;
import dev.recourse.engine.simplex.UnverifiedAnswer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The best multipliers so far, the <em>centre</em>, and the box around them that a step stays in.
 *
 * <p>With many scenarios, nearly every step is poor for a few of them, whose loss would undo the
 * others' gain. So each scenario moves its own share of the way to the trial multipliers. A small
 * LP picks the shares that gain most and keep the mean at c, and since a scenario's value is
 * concave, it is at least the interpolated one. The box too grows and shrinks scenario by scenario.
 */
final class TrustRegion {
  private static final double LEAST_RADIUS = 1e-2;
  private static final double LARGEST_RADIUS = 1e12;
  private static final double NOISE = 1e-10;

  /** A scenario's box grows after a step that gains this share of what the model promised it. */
  private static final double GOOD = 0.5;

  private static final double GROWTH = 2;
  private static final double SHRINKAGE = 1.5;

  /** The usual size of each variable's multiplier. */
  private final double[] units;

  /** By scenario and variable. The radii are in units. */
  private final double[][] centre;

  private final double[][] radii;

  /** A lower bound on each scenario's value at the centre. */
  private final double[] values;

  /** Starts with every scenario paying the first-stage costs. */
  TrustRegion(int scenarios, double[] costs) {
    double typical =
        Arrays.stream(costs).map(Math::abs).filter(cost -> cost > 0).average().orElse(1);
    units = Arrays.stream(costs).map(cost -> Math.max(Math.abs(cost), typical / 10)).toArray();
    centre = Stream.generate(costs::clone).limit(scenarios).toArray(double[][]::new);
    radii = new double[scenarios][costs.length];
    Stream.of(radii).forEach(radius -> Arrays.fill(radius, 1));
    values = new double[scenarios];
    Arrays.fill(values, Double.NEGATIVE_INFINITY);
  }

  /** Copies another. Its values stay lower bounds under further restrictions. */
  TrustRegion(TrustRegion other) {
    units = other.units;
    centre = Stream.of(other.centre).map(double[]::clone).toArray(double[][]::new);
    radii = Stream.of(other.radii).map(double[]::clone).toArray(double[][]::new);
    values = other.values.clone();
  }

  /** Returns the centre by scenario and variable, for reading only. */
  double[][] centre() {
    return centre;
  }

  double radius(int scenario, int variable) {
    return units[variable] * radii[scenario][variable];
  }

  /**
   * Drops multipliers that are rounding noise, which could make a scenario with no other cost
   * unbounded.
   */
  SparseVector withoutNoise(int scenario, double[] multipliers) {
    SparseVector.Builder kept = new SparseVector.Builder();
    for (int variable = 0; variable < units.length; variable++) {
      double noise = NOISE * Math.max(units[variable], Math.abs(centre[scenario][variable]));
      kept.add(variable, Math.abs(multipliers[variable]) > noise ? multipliers[variable] : 0);
    }
    return kept.build();
  }

  /** Returns the largest radius, in units. */
  double reach() {
    return Stream.of(radii).flatMapToDouble(Arrays::stream).max().orElse(0);
  }

  /** Returns the bound that the centre gives. */
  double value() {
    return Arrays.stream(values).sum() / values.length;
  }

  /** Takes the scenarios' values at the centre. */
  void setValues(double[] found) {
    System.arraycopy(found, 0, values, 0, values.length);
  }

  /** Widens the whole box, and returns false if it is as wide as it may be. */
  boolean widen() {
    for (double[] radius : radii) {
      Arrays.setAll(radius, variable -> Math.min(LARGEST_RADIUS, 4 * radius[variable]));
    }
    return !isWidest();
  }

  /** Returns whether some radius is as large as it may be. */
  boolean isWidest() {
    return reach() >= LARGEST_RADIUS;
  }

  /** Takes the scenarios' values at the cutting-plane model's trial multipliers. */
  void move(CuttingPlaneModel.Trial trial, double[] found) {
    if (value() == Double.NEGATIVE_INFINITY) {
      if (Arrays.stream(found).allMatch(Double::isFinite)) {
        Arrays.setAll(centre, scenario -> trial.multipliers()[scenario]);
        setValues(found);
      }
      return;
    }
    double[][] steps = new double[centre.length][];
    double[] gains = new double[centre.length];
    for (int scenario = 0; scenario < centre.length; scenario++) {
      double[] from = centre[scenario];
      double[] to = trial.multipliers()[scenario];
      double[] step = new double[from.length];
      Arrays.setAll(step, variable -> to[variable] - from[variable]);
      steps[scenario] = withoutNoise(scenario, step).dense(step.length);
      gains[scenario] = found[scenario] - values[scenario];
      resize(scenario, trial, steps[scenario], gains[scenario]);
    }
    double[] shares = bestShares(steps, gains);
    for (int scenario = 0; scenario < centre.length; scenario++) {
      if (shares[scenario] > 0) {
        values[scenario] += shares[scenario] * gains[scenario];
        for (int variable = 0; variable < units.length; variable++) {
          centre[scenario][variable] += shares[scenario] * steps[scenario][variable];
        }
      }
    }
  }

  /** Judges a scenario's step net of what it pays for the common first stage, which cancels out. */
  private void resize(int scenario, CuttingPlaneModel.Trial trial, double[] step, double gain) {
    double paid = SparseVector.of(step).dot(trial.combination().common());
    double promised = trial.values()[scenario] - values[scenario] - paid;
    double noise = Tolerances.around(values[scenario], Tolerances.CHECK);
    double[] radius = radii[scenario];
    for (int variable = 0; variable < radius.length; variable++) {
      boolean held = Math.abs(step[variable]) > radius(scenario, variable) / 2;
      if (gain - paid >= GOOD * promised - noise
          && held
          && !trial.combination().agrees(scenario, variable)) {
        radius[variable] = Math.min(LARGEST_RADIUS, GROWTH * radius[variable]);
      } else if (gain - paid < -promised - noise && Double.isFinite(gain)) {
        radius[variable] = Math.max(LEAST_RADIUS, radius[variable] / SHRINKAGE);
      }
    }
  }

  /** Returns the shares. All or nothing is kept where it is as good, since that rounds least. */
  private double[] bestShares(double[][] steps, double[] gains) {
    LpModel model = new LpModel();
    for (double gain : gains) {
      model.addColumn(Double.isFinite(gain) ? -gain : 0, 0, Double.isFinite(gain) ? 1 : 0);
    }
    for (int variable = 0; variable < units.length; variable++) {
      int along = variable;
      model.addRow(
          SparseVector.of(Stream.of(steps).mapToDouble(step -> step[along]).toArray()), 0, 0);
    }
    double whole = Arrays.stream(gains).sum();
    double toBeat =
        Math.max(whole, 0) + Tolerances.around(gains.length * value(), Tolerances.CLOSED_GAP);
    double[] shares = new double[gains.length];
    try (LpSolver lp = new ResidentLp(model)) {
      if (lp.solve() == LpStatus.OPTIMAL && -lp.objective() > toBeat) {
        Arrays.setAll(shares, scenario -> Math.max(0, Math.min(1, lp.value(scenario))));
        if (IntStream.range(0, units.length)
            .allMatch(
                row ->
                    Math.abs(model.activity(row, shares)) <= NOISE * units[row] * shares.length)) {
          return shares;
        }
      }
    } catch (UnverifiedAnswer doubt) {
      // The steps are nearly linearly dependent, so all scenarios must move in full or not at all.
    }
    Arrays.fill(shares, whole > 0 ? 1 : 0);
    return shares;
  }
}
