package dev.recourse.cli;

import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of the commands that search for a plan. */
final class SearchOptions {
  private record Solving(
      StudyRequest request, String method, String purpose, CheckpointOptions checkpoint)
      implements Session.Work {
    @Override
    public Risk risk() {
      return request.strategy().risk();
    }

    @Override
    public Optional<BackgroundJournal> journal(JobInput job, PrintWriter err) {
      return checkpoint.open(job, request, err);
    }

    @Override
    public Stream<OutputFile> files() {
      return checkpoint.files();
    }

    @Override
    public StudyResult run(Study study, boolean appraise) {
      return study.solve(request, appraise);
    }
  }

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      converter = Converters.Nodes.class,
      description = "Stop a search after this many nodes.")
  long nodeLimit = Long.MAX_VALUE;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      converter = Converters.Gap.class,
      description = "The relative gap at which a plan counts as optimal (default: 1e-4).")
  double gap = 1e-4;

  @Mixin private MethodOption method = new MethodOption();
  @Mixin private CutOptions cuts = new CutOptions();
  @Mixin private RiskOptions risk = new RiskOptions();

  @Option(
      names = "--value-of-information",
      description =
          "Also report the mean-value plan, the value of the stochastic solution, and that of perfect information.")
  private boolean valueOfInformation;

  StudyRequest request(Optional<SamplingSettings> sampling) {
    return new StudyRequest(
        new SolveStrategy(method.named(), cuts.choice(), risk.risk()),
        sampling,
        valueOfInformation);
  }

  /** Returns the method for a model, and warns of options that will have no effect. */
  SolutionMethod method(
      StudyRequest request, TwoStageModel model, InputOptions input, Consumer<String> warnings) {
    SolutionMethod chosen;
    try {
      chosen = request.methodFor(model);
    } catch (BadInput refusal) {
      throw new BadInput(input.name(), String.valueOf(refusal.getMessage()));
    }
    warnOfIdleRisk(warnings);
    request.strategy().warnOfIdleOptions(request.solved(model), warnings);
    return chosen;
  }

  void warnOfIdleRisk(Consumer<String> warnings) {
    if (risk.lacksWeight()) {
      warnings.accept("--cvar-level has no say in the objective without --cvar-weight");
    }
  }

  /** Searches the session's model, or samples of it. */
  void run(
      Session session,
      CheckpointOptions checkpoint,
      CommandSpec spec,
      Optional<SamplingSettings> sampling) {
    StudyRequest request = request(sampling);
    session.run(
        spec,
        sampling.isPresent(),
        nodeLimit,
        gap,
        (model, warnings) -> {
          SolutionMethod chosen = method(request, model, session.input, warnings);
          return new Solving(request, chosen.name(), JobTexts.purpose(request, chosen), checkpoint);
        });
  }
}
