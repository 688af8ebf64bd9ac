package dev.recourse.engine.mip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.highs.HighsMip;
import dev.recourse.engine.lp.Certificates;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallMipTest {
  private static final int INTEGERS = 9;

  private static boolean[] flags(LpModel model, int integers) {
    boolean[] integer = new boolean[model.columns()];
    Arrays.fill(integer, 0, integers, true);
    return integer;
  }

  @ParameterizedTest(name = "{0} quick nodes, {1} billion units of work before HiGHS")
  @CsvSource({"100000, 1000, 300", "0, 1000, 500", "1, 1000, 500", "1, 0, 60"})
  void matchesEnumerationAsRightSidesMove(int quickNodes, long billions, int trials) {
    Random random = new Random(quickNodes + billions);
    long handovers = 0;
    Set<SmallMip.Status> seen = EnumSet.noneOf(SmallMip.Status.class);
    for (int trial = 0; trial < trials; trial++) {
      LpModel model = RandomMips.create(random, INTEGERS);
      try (LpSolver lp = new AutoLpSolver(model)) {
        SmallMip mip =
            new SmallMip(lp, flags(model, INTEGERS), quickNodes, billions * 1_000_000_000);
        for (int round = 0; round < 3; round++) {
          double expected = RandomMips.optimum(model, INTEGERS, point -> true);
          SmallMip.Status status = mip.solve(StopSignal.NEVER);
          seen.add(status);
          if (Double.isInfinite(expected)) {
            assertThat(status).isEqualTo(SmallMip.Status.INFEASIBLE);
          } else {
            assertThat(status).isEqualTo(SmallMip.Status.OPTIMAL);
            Certificates.assertClose(mip.objective(), expected);
            Certificates.assertClose(
                IntStream.range(0, model.columns())
                    .mapToDouble(j -> model.cost(j) * mip.value(j))
                    .sum(),
                expected);
          }
          double shift = random.nextInt(9) / 2.0 - 2;
          model.setRowBounds(0, model.rowLower(0) + shift, model.rowUpper(0) + shift);
        }
        handovers += mip.handovers();
      }
    }
    assertThat(seen).containsOnly(SmallMip.Status.OPTIMAL, SmallMip.Status.INFEASIBLE);
    assertThat(handovers > 0).isEqualTo(billions == 0);
  }

  /** Even weights cannot meet an odd total, and branching takes very long to see it. */
  private static LpModel parity(int columns) {
    LpModel model = new LpModel();
    model.addRow(SparseVector.EMPTY, columns + 1, columns + 1);
    for (int column = 0; column < columns; column++) {
      model.addColumn(column, 0, 1, SparseVector.of(2));
    }
    return model;
  }

  @Test
  void stopsWhenAskedAndRestoresTheBounds() {
    LpModel model = parity(40);
    AtomicInteger polls = new AtomicInteger();
    try (LpSolver lp = new AutoLpSolver(model)) {
      SmallMip mip = new SmallMip(lp, flags(model, 40), 1_000_000, 0);
      assertThat(mip.solve(() -> polls.incrementAndGet() > 5)).isEqualTo(SmallMip.Status.STOPPED);
    }
    assertThat(IntStream.range(0, 40)).allMatch(j -> model.lower(j) == 0 && model.upper(j) == 1);
  }

  @Test
  void handsOverAtTheSameNodeHoweverSlowTheMachineIs() {
    StopSignal slow =
        () -> {
          LockSupport.parkNanos(1_000_000);
          return false;
        };
    assertThat(countsOfHardSolves(slow)).isEqualTo(countsOfHardSolves(StopSignal.NEVER));
  }

  private static List<Long> countsOfHardSolves(StopSignal stop) {
    LpModel model = parity(40);
    try (LpSolver lp = new AutoLpSolver(model)) {
      SmallMip mip = new SmallMip(lp, flags(model, 40), 1, 10_000_000);
      assertThat(mip.solve(stop)).isEqualTo(SmallMip.Status.INFEASIBLE);
      assertThat(mip.solve(stop)).isEqualTo(SmallMip.Status.INFEASIBLE);
      assertThat(mip.handovers()).isEqualTo(2);
      assertThat(mip.work() - lp.work()).as("work on reduced programs").isGreaterThan(10_000_000);
      return List.of(mip.nodes(), mip.work());
    }
  }

  @Test
  void highsStopsWhenAsked() {
    Random random = new Random(1);
    LpModel model = new LpModel();
    for (int column = 0; column < 50; column++) {
      model.addColumn(0, 0, 1);
    }
    for (int row = 0; row < 6; row++) {
      double[] terms = random.ints(50, 0, 100).asDoubleStream().toArray();
      double half = Math.floor(Arrays.stream(terms).sum() / 2);
      model.addRow(SparseVector.of(terms), half, half);
    }
    assertThat(HighsMip.solve(model, flags(model, 50), () -> true, new double[50], work -> {}))
        .isEqualTo(HighsMip.Status.STOPPED);
  }

  @Test
  void allocatesNothingOnceWarm() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LpModel model = parity(12);
    try (LpSolver lp = new AutoLpSolver(model)) {
      SmallMip mip = new SmallMip(lp, flags(model, 12), 1_000_000, 0);
      mip.solve(StopSignal.NEVER);
      long nodes = mip.nodes();
      long before = threads.getCurrentThreadAllocatedBytes();
      SmallMip.Status status = mip.solve(StopSignal.NEVER);
      long bytes = threads.getCurrentThreadAllocatedBytes() - before;
      assertThat(status).isEqualTo(SmallMip.Status.INFEASIBLE);
      assertThat(bytes).as("fewer bytes than nodes").isLessThan(mip.nodes() - nodes);
    }
  }
}
