package dev.recourse.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.SparseVector;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Where sparse factors overtake the dense inverse. The LP is a random sparse covering problem,
 * whose basis inverse fills in, and a tenth of its right sides change before each solve.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ResolveBySize {
  private static final int COLUMNS_PER_ROW = 3;
  private static final int ENTRIES_PER_COLUMN = 3;

  @Param({"DENSE", "SPARSE", "HIGHS"})
  public BackEnd backEnd = BackEnd.RESIDENT;

  @Param({"50", "100", "200", "500", "2000"})
  public int rows;

  private final SplittableRandom random = new SplittableRandom(1);
  private final LpModel model = new LpModel();
  private @Nullable LpSolver solver;

  /** Draws the LP, and solves it once. */
  @Setup
  public void setUp() {
    for (int row = 0; row < rows; row++) {
      model.addRow(SparseVector.EMPTY, random.nextDouble(5, 10), Double.POSITIVE_INFINITY);
    }
    for (int column = 0; column < COLUMNS_PER_ROW * rows; column++) {
      SparseVector.Builder entries = new SparseVector.Builder();
      IntStream.concat(IntStream.of(column % rows), random.ints(ENTRIES_PER_COLUMN - 1, 0, rows))
          .distinct()
          .sorted()
          .forEach(row -> entries.add(row, random.nextDouble(1, 5)));
      model.addColumn(random.nextDouble(1, 10), 0, Double.POSITIVE_INFINITY, entries.build());
    }
    solver = backEnd.attach(model);
    solver.solve();
  }

  @Benchmark
  public LpStatus resolve() {
    for (int change = 0; change < rows / 10; change++) {
      model.setRowBounds(random.nextInt(rows), random.nextDouble(5, 10), Double.POSITIVE_INFINITY);
    }
    return requireNonNull(solver).solve();
  }

  @TearDown
  public void tearDown() {
    requireNonNull(solver).close();
  }
}
