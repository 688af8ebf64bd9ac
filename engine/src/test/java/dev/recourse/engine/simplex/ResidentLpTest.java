package dev.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.recourse.engine.highs.HighsLp;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpSolverContract;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.RandomLps;
import dev.recourse.engine.lp.SparseVector;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResidentLpTest extends LpSolverContract {
  @Override
  protected LpSolver attach(LpModel model) {
    return new ResidentLp(model);
  }

  BasisFactor factor(ScaledLp lp) {
    return new BasisInverse(lp);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithHighsColdAndAfterEdits(RandomLps kind) {
    Random random = new Random(11);
    Set<LpStatus> seen = EnumSet.noneOf(LpStatus.class);
    int unverified = 0;
    int trials = Integer.getInteger("trials", 400);
    for (int trial = 0; trial < trials; trial++) {
      LpModel model = kind.create(random);
      try (LpSolver resident = attach(model);
          LpSolver highs = new HighsLp(model.copy())) {
        for (int round = 0; round < 5; round++) {
          LpStatus status = resident.solve();
          Certificates.assertProven(resident, status);
          assertThat(status).as("trial %d, round %d", trial, round).isEqualTo(highs.solve());
          if (status == LpStatus.OPTIMAL) {
            Certificates.assertClose(resident.objective(), highs.objective());
          }
          seen.add(status);
          long seed = random.nextLong();
          RandomLps.edit(resident.model(), seed);
          RandomLps.edit(highs.model(), seed);
        }
      } catch (UnverifiedAnswer expected) {
        unverified++;
      }
    }
    assertThat(seen).contains(LpStatus.OPTIMAL, LpStatus.INFEASIBLE, LpStatus.UNBOUNDED);
    assertThat(unverified).isLessThanOrEqualTo(trials / 100);
  }

  @Test
  void staysRightOverManyThousandWarmSolves() {
    Random random = new Random(12);
    LpModel model = transport(random);
    try (LpSolver solver = attach(model)) {
      for (int round = 0; round < 10_000; round++) {
        redrawDemand(model, random);
        assertThat(solver.solve()).isEqualTo(LpStatus.OPTIMAL);
        if (round % 100 == 0) {
          Certificates.assertProven(solver, LpStatus.OPTIMAL);
        }
      }
    }
  }

  @Test
  void allocatesNothingOnceWarm() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(13);
    LpModel model = transport(random);
    try (LpSolver solver = attach(model)) {
      long bytes = 0;
      for (int pass = 0; pass < 2; pass++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 5000; round++) {
          redrawDemand(model, random);
          solver.solve();
        }
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(bytes).as("bytes over 5000 solves").isLessThan(5000);
    }
  }

  @Test
  void aDamagedInverseIsCaughtByTheCheck() {
    Random random = new Random(14);
    LpModel model = transport(random);
    ScaledLp scaled = new ScaledLp(model);
    scaled.load();
    DualSimplex simplex = new DualSimplex(model, scaled, factor(scaled));
    simplex.solution.startFrom(0);
    boolean[] slacks = new boolean[scaled.variables()];
    Arrays.fill(slacks, scaled.columns, slacks.length, true);
    simplex.basis.factor(slacks);
    simplex.costsChanged();
    simplex.solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);

    // A pivot of the first basic column on itself, on a false entry, ruins the inverse.
    int place = 0;
    while (simplex.basis.head[place] >= scaled.columns) {
      place++;
    }
    simplex.basis.solveColumn(simplex.basis.head[place]);
    simplex.basis.readRow(place);
    simplex.basis.pivot(place, simplex.basis.head[place], 1.01);

    assertThat(simplex.solve(Double.POSITIVE_INFINITY, Integer.MAX_VALUE))
        .isEqualTo(LpStatus.OPTIMAL);
    assertThat(simplex.basis.age).as("pivots since the inverse was recomputed").isZero();
    try (LpSolver highs = new HighsLp(model)) {
      highs.solve();
      Certificates.assertClose(simplex.solution.objective * scaled.costScale, highs.objective());
    }
  }

  /** Twenty demand rows, then five supply rows with room for any demand. */
  private static LpModel transport(Random random) {
    LpModel model = new LpModel();
    for (int row = 0; row < 25; row++) {
      model.addRow(SparseVector.EMPTY, row < 20 ? 3 : 0, row < 20 ? 3 : 60);
    }
    for (int demand = 0; demand < 20; demand++) {
      for (int supply = 20; supply < 25; supply++) {
        SparseVector entries =
            new SparseVector.Builder().add(demand, 1).add(supply, 1 + random.nextDouble()).build();
        model.addColumn(random.nextInt(10) * supply, 0, Double.POSITIVE_INFINITY, entries);
      }
    }
    return model;
  }

  private static void redrawDemand(LpModel model, Random random) {
    for (int row = 0; row < 20; row++) {
      double demand = random.nextInt(8);
      model.setRowBounds(row, demand, demand);
    }
  }

  @Test
  void tableauRowsIsolateTheirBasicVariable() {
    Random random = new Random(6);
    for (int trial = 0; trial < 30; trial++) {
      LpModel model = RandomLps.BOXED.create(random);
      model.addRow(SparseVector.of(7), -100, 100);
      try (LpSolver solver = attach(model)) {
        solver.solve();
        double[] multipliers = new double[model.rows()];
        for (int position = 0; position < model.rows(); position++) {
          solver.tableau().orElseThrow().tableauMultipliers(position, multipliers);
          for (int other = 0; other < model.rows(); other++) {
            int variable = solver.tableau().orElseThrow().basicVariable(other);
            double entry =
                variable >= model.columns()
                    ? -multipliers[variable - model.columns()]
                    : IntStream.range(0, model.rows())
                        .mapToDouble(row -> multipliers[row] * model.coefficient(row, variable))
                        .sum();
            Certificates.assertClose(entry, other == position ? 1 : 0);
          }
        }
      }
    }
  }
}
