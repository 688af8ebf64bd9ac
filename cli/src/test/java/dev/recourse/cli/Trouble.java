package dev.recourse.cli;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.job.Job;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.RecourseOracle;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.study.StudyRequest;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A model whose scenarios sleep, fail, or crash the process. Its optimum is 1, with x = 1. */
public final class Trouble implements ProblemFamily {
  static Job job(String kind, int scenarios, int milliseconds) {
    JobInput input =
        new JobInput(
            "trouble",
            Map.of(),
            Map.of("kind", kind, "scenarios", "" + scenarios, "sleep", "" + milliseconds));
    return new Job(
        kind,
        input,
        new StudyRequest(SolveStrategy.USUAL, Optional.empty(), false),
        0,
        Long.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        List.of());
  }

  /** Returns a job that keeps workers busy with short tasks for longer than any test. */
  static Job endless() {
    return job("sleep", 50_000, 20);
  }

  @Override
  public String name() {
    return "trouble";
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    int scenarios = Integer.parseInt(input.options().get("scenarios"));
    CoreModel core =
        new CoreModel(
            "trouble",
            Sense.MIN,
            0,
            List.of(Variable.binary("x", 1), Variable.nonNegative("y", 1)),
            List.of(Constraint.atLeast("need", SparseVector.of(5, 1), 5)),
            1,
            0);
    List<Outcome> outcomes =
        Collections.nCopies(
            scenarios, new Outcome(1.0 / scenarios, new int[] {0}, new double[] {5}));
    return new TwoStageModel(
        core,
        new Distribution(List.of(RandomEntry.rightSide(0)), List.of(outcomes)),
        Optional.of(model -> new Oracle(input.options())),
        Optional.empty());
  }

  private static final class Oracle implements RecourseOracle {
    private final Map<String, String> options;
    private double[] plan;

    Oracle(Map<String, String> options) {
      this.options = options;
    }

    @Override
    public void setAnyCandidate() {
      plan = null;
    }

    @Override
    public void setCandidate(double[] candidate, boolean strengthen) {
      plan = candidate.clone();
    }

    @Override
    public double cost(int scenario, double weight, double[] slope) {
      if (plan == null) {
        return 0;
      }
      if (options.get("kind").equals("fail")) {
        throw new SolverFailure("this scenario always fails");
      }
      if (options.get("kind").equals("crash")) {
        Runtime.getRuntime().halt(9);
      }
      if (plan[0] < 1) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Long.parseLong(options.get("sleep"))));
      }
      slope[0] -= 5 * weight;
      return 5 * (1 - plan[0]);
    }
  }
}
