package dev.recourse.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.recourse.engine.tree.Limits;
import dev.recourse.problems.orienteering.OrienteeringFamily;
import dev.recourse.problems.orienteering.places.Places;
import dev.recourse.problems.orienteering.search.BranchAndCut;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times Recourse and CP-SAT, one thread each, on OPLib files. Both solve each file once in this
 * JVM, and Recourse also as a process of its own. Run it from the project's root.
 */
@Command(name = "orienteering-race", mixinStandardHelpOptions = true)
public final class OrienteeringRace implements Callable<Integer> {
  private static final int RUNS = 3;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "OPLib files.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--limit", description = "Seconds after which CP-SAT is stopped (default: 60).")
  private double limit = 60;

  private OrienteeringRace() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new OrienteeringRace()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Loader.loadNativeLibraries();
    System.out.println(
        "| Instance | Optimum | CP-SAT | Recourse | Ratio | Whole process | Ratio |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    double logs = 0;
    double wholeLogs = 0;
    for (Path file : files) {
      double[] times = new double[RUNS];
      double optimum = 0;
      for (int run = 0; run < RUNS; run++) {
        long start = System.nanoTime();
        optimum = Timings.solve(file, "--threads 1 --gap 0").path("objective").asDouble();
        times[run] = (System.nanoTime() - start) / 1e9;
      }
      Arrays.sort(times);
      Places places =
          OrienteeringFamily.places(
              OrienteeringFamily.input(InputFile.read(file), Map.of()), warning -> {});
      long start = System.nanoTime();
      TwoStageModel model = BranchAndCut.model(places, BranchAndCut.USUAL);
      try (ThreadExecutor executor = new ThreadExecutor(model, 1)) {
        Result result = Method.suiting(model).solve(model, executor, Limits.NONE, progress -> {});
        if (result.status() != Status.OPTIMAL) {
          throw new IllegalStateException("no proof for " + file);
        }
      }
      double alone = (System.nanoTime() - start) / 1e9;
      CpSolver solver = new CpSolver();
      solver.getParameters().setNumWorkers(1).setLinearizationLevel(2).setMaxTimeInSeconds(limit);
      boolean proven = solver.solve(circuit(places)) == CpSolverStatus.OPTIMAL;
      if (solver.objectiveValue() > optimum || (proven && solver.objectiveValue() < optimum)) {
        throw new IllegalStateException("the solvers disagree on " + file);
      }
      double whole = times[RUNS / 2];
      logs += Math.log(solver.wallTime() / alone);
      wholeLogs += Math.log(solver.wallTime() / whole);
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.0f | %s%.1f | %.2f | %.1f | %.2f | %.1f |%n",
          places.name,
          optimum,
          proven ? "" : "open at ",
          solver.wallTime(),
          alone,
          solver.wallTime() / alone,
          whole,
          solver.wallTime() / whole);
    }
    System.out.printf(
        Locale.ROOT,
        "The geometric mean of the ratios is %.1f, and %.1f for the whole process.%n",
        Math.exp(logs / files.size()),
        Math.exp(wholeLogs / files.size()));
    return 0;
  }

  /** A place that is not visited has a loop. */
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
