package dev.recourse.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * Times Recourse and CP-SAT, one thread each, on OPLib files. Both solve each file once in this
 * JVM, and Recourse also as a process of its own.
 */
final class OrienteeringRace {
  private static final int RUNS = 3;
  private static final double LIMIT_SECONDS = 60;
  private static final List<String> GRAPHS =
      List.of(
          "att48 gr48 eil51 berlin52 brazil58 st70 eil76 pr76 gr96 rat99 kroA100 kroC100 kroE100 rd100 eil101"
              .split(" "));

  private OrienteeringRace() {}

  static String table(Function<String, Path> finder) throws IOException, InterruptedException {
    Loader.loadNativeLibraries();
    StringBuilder table =
        new StringBuilder(
            "| Instance | Optimum | CP-SAT | Recourse | Ratio | Whole process | Ratio |\n|---|--:|--:|--:|--:|--:|--:|\n");
    double logs = 0;
    double wholeLogs = 0;
    for (String graph : GRAPHS) {
      Path file = finder.apply(graph + "-gen2-50.oplib");
      List<Launcher.Solved> solved = Launcher.solve(file, "--threads 1 --gap 0", RUNS);
      double optimum = solved.get(0).objective();
      Places places =
          OrienteeringFamily.places(
              OrienteeringFamily.input(InputFile.read(file), Map.of()), warning -> {});
      long start = System.nanoTime();
      TwoStageModel model = BranchAndCut.model(places, BranchAndCut.USUAL);
      try (ThreadExecutor executor = new ThreadExecutor(model, 1)) {
        SolveResult result =
            SolutionMethod.suiting(model).solve(model, executor, SearchLimits.NONE, progress -> {});
        if (result.status() != SolveStatus.OPTIMAL) {
          throw new IllegalStateException("no proof for " + file);
        }
      }
      double alone = (System.nanoTime() - start) / 1e9;
      CpSolver solver = new CpSolver();
      solver
          .getParameters()
          .setNumWorkers(1)
          .setLinearizationLevel(2)
          .setMaxTimeInSeconds(LIMIT_SECONDS);
      boolean proven = solver.solve(circuit(places)) == CpSolverStatus.OPTIMAL;
      if (solver.objectiveValue() > optimum || (proven && solver.objectiveValue() < optimum)) {
        throw new IllegalStateException("the solvers disagree on " + file);
      }
      double whole = RunTimes.of(solved, Launcher.Solved::seconds).median();
      double other = solver.wallTime();
      logs += Math.log(other / alone);
      wholeLogs += Math.log(other / whole);

      table.append(
          String.format(
              Locale.ROOT,
              "| `%s` | %.0f | %s%.1f | %.2f | %.1f | %.2f | %.1f |\n",
              graph,
              optimum,
              proven ? "" : "open at ",
              other,
              alone,
              other / alone,
              whole,
              other / whole));
    }
    return table
        + String.format(
            Locale.ROOT,
            "\nThe geometric mean of the ratios is %.1f, and %.1f for the whole process.\n",
            Math.exp(logs / GRAPHS.size()),
            Math.exp(wholeLogs / GRAPHS.size()));
  }

  /** Writes the problem as a circuit, in which a place that is skipped has a self-loop. */
  private static CpModel circuit(Places places) {
    CpModel model = new CpModel();
    CircuitConstraint circuit = model.addCircuit();
    LinearExprBuilder prize = LinearExpr.newBuilder().add((long) places.prize[places.start]);
    LinearExprBuilder length = LinearExpr.newBuilder();
    for (int from = 0; from < places.count; from++) {
      for (int to = 0; to < places.count; to++) {
        if (from != to || from != places.start) {
          BoolVar arc = model.newBoolVar("");
          circuit.addArc(from, to, arc);
          length.addTerm(arc, (long) places.time[from][to]);
          if (from == to) {
            prize.addTerm(arc.not(), (long) places.prize[from]);
          }
        }
      }
    }
    model.addLessOrEqual(length, (long) places.budget);
    model.maximize(prize);
    return model;
  }
}
