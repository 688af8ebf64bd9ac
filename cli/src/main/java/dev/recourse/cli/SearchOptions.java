package dev.recourse.cli;

import dev.recourse.master.checkpoint.Saver;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.method.Approach;
import dev.recourse.stochastic.method.Method;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.Answer;
import dev.recourse.stochastic.study.Request;
import dev.recourse.stochastic.study.Sampling;
import dev.recourse.stochastic.study.Study;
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
      Request request, String method, String purpose, CheckpointOptions checkpoint)
      implements Session.Work {
    @Override
    public Risk risk() {
      return request.approach().risk();
    }

    @Override
    public Optional<Saver> journal(JobInput job, PrintWriter err) {
      return checkpoint.open(job, request, err);
    }

    @Override
    public Stream<OutputFile> files() {
      return checkpoint.files();
    }

    @Override
    public Answer run(Study study, boolean appraise) {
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

  Request request(Optional<Sampling> sampling) {
    return new Request(
        new Approach(method.named(), cuts.choice(), risk.risk()), sampling, valueOfInformation);
  }

  /** Returns the method for a model, and warns of options that will have no effect. */
  Method method(
      Request request, TwoStageModel model, InputOptions input, Consumer<String> warnings) {
    Method chosen;
    try {
      chosen = request.methodFor(model);
    } catch (BadInput refusal) {
      throw new BadInput(input.name(), String.valueOf(refusal.getMessage()));
    }
    warnOfIdleRisk(warnings);
    CutOptions.warnIfIdle(cuts.choice(), chosen, model, warnings);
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
      Optional<Sampling> sampling) {
    Request request = request(sampling);
    session.run(
        spec,
        sampling.isPresent(),
        nodeLimit,
        gap,
        (model, warnings) -> {
          Method chosen = method(request, model, session.input, warnings);
          return new Solving(request, chosen.word(), JobTexts.purpose(request, chosen), checkpoint);
        });
  }
}
