package dev.recourse.benchmarks.service;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A simulated problem of a million scenarios, each of which sleeps in place of working. */
public final class SleepingFamily implements ProblemFamily {
  static final int SCENARIOS = 1_000_000;

  private static final int OUTCOMES = 1000;

  /** Returns the job. Each scenario adds "scenario process milliseconds" to the log, if given. */
  static JobInput input(int milliseconds, Optional<Path> log) {
    return new JobInput(
        "sleeping",
        Map.of(),
        Map.of("milliseconds", "" + milliseconds, "log", log.map(Path::toString).orElse("")));
  }

  @Override
  public String name() {
    return "sleeping";
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    long milliseconds = Long.parseLong(input.options().getOrDefault("milliseconds", "0"));
    String log = input.options().getOrDefault("log", "");
    List<Variable> variables = List.of(Variable.binary("x", 1), Variable.nonNegative("y", 0));
    SparseVector both = SparseVector.of(1, 1);
    List<Constraint> rows =
        List.of(Constraint.atLeast("a", both, 0), Constraint.atLeast("b", both, 0));
    CoreModel core = new CoreModel("sleeping", Sense.MIN, 0, variables, rows, 1, 0);
    Distribution scenarios =
        new Distribution(
            List.of(RandomEntry.rightSide(0), RandomEntry.rightSide(1)),
            List.of(block(0), block(1)));
    return new TwoStageModel(
        core, scenarios, Optional.of(model -> new Sleeper(milliseconds, log)), Optional.empty());
  }

  private static List<Outcome> block(int entry) {
    return IntStream.range(0, OUTCOMES)
        .mapToObj(value -> new Outcome(1.0 / OUTCOMES, new int[] {entry}, new double[] {value}))
        .toList();
  }

  private record Sleeper(long milliseconds, String log) implements RecourseOracle {
    @Override
    public void setAnyCandidate() {}

    @Override
    public void setCandidate(double[] candidate, boolean strengthen) {}

    @Override
    public double cost(int scenario, double weight, double[] slope) {
      try {
        if (!log.isEmpty()) {
          long process = ProcessHandle.current().pid();
          String line = scenario + " " + process + " " + System.currentTimeMillis() + "\n";
          Files.writeString(Path.of(log), line, StandardOpenOption.APPEND);
        }
        Thread.sleep(milliseconds);
        return 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
    }
  }
}
