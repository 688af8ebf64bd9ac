package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.study.GivenPlanCheck;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyResult;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse evaluate}. */
@Command(
    name = "evaluate",
    footer = {
      "",
      "Example:",
      "  recourse evaluate examples/depots --solution plan.csv --scenario-csv costs.csv"
    },
    description = "Show what a given plan costs, and how that spreads over the scenarios.")
final class EvaluateCommand implements Runnable {
  private record Evaluating(
      SparseVector plan,
      SamplingSettings sampling,
      Risk risk,
      String planFile,
      ScenarioOptions scenarios)
      implements Session.Work {
    @Override
    public String purpose() {
      return "evaluating a plan";
    }

    @Override
    public String method() {
      return Study.EVALUATION;
    }

    @Override
    public Stream<OutputFile> files() {
      return scenarios.files();
    }

    @Override
    public Stream<String> inputs() {
      return Stream.of(planFile);
    }

    @Override
    public StudyResult run(Study study, boolean appraise) {
      return study.evaluate(plan, sampling, risk);
    }

    @Override
    public void finish(StudyResult answer, StopSignal signals, PrintWriter err) {
      scenarios.write(answer.values(), signals, err);
    }
  }

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      required = true,
      description = "The plan: a result as JSON, or a CSV of names and values.")
  private Path solution = Path.of("");

  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private SamplingOptions sampling = new SamplingOptions();
  @Mixin private RiskOptions risk = new RiskOptions();
  @Mixin private Session session = new Session();

  @Override
  public void run() {
    SamplingSettings samples = sampling.sampling(session.input.seed(), 1, 1);
    InputFile file = InputFile.read(solution);
    session.run(
        requireNonNull(spec),
        true,
        Long.MAX_VALUE,
        0,
        (model, warnings) -> {
          scenarios.check(model);
          return new Evaluating(
              GivenPlanCheck.of(model, PlanFile.read(file, model, warnings), file.name()),
              samples,
              risk.risk(),
              file.name(),
              scenarios);
        });
  }
}
