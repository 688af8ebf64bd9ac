package dev.recourse.benchmarks;

import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Has JMH give a replay's time for each solve and for each pivot. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class SolveCounts {
  public long solve;
  public long pivot;

  @Setup(Level.Iteration)
  public void reset() {
    solve = 0;
    pivot = 0;
  }

  LpStatus count(LpSolver solver) {
    long before = solver.iterations();
    LpStatus status = solver.solve();
    solve++;
    pivot += solver.iterations() - before;
    return status;
  }
}
