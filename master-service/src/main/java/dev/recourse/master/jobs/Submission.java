package dev.recourse.master.jobs;

import com.google.protobuf.ByteString;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.JobCodec;
import dev.recourse.messaging.SamplingCodec;
import dev.recourse.proto.v1.StoredSubmission;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that a job is.
 *
 * @param name for people
 * @param seconds the time limit, or infinity
 * @param warnings those that arose as the job was put together, before its model was read
 */
public record Submission(
    String name,
    JobInput input,
    StudyRequest request,
    double gap,
    long nodes,
    double seconds,
    List<String> warnings) {
  private static final int MOST_NAME_LENGTH = 200;

  /** Checks the values, and throws {@link BadInput} if one is out of range. */
  public Submission {
    if (name.length() > MOST_NAME_LENGTH) {
      throw new BadInput("a job's name may have at most " + MOST_NAME_LENGTH + " characters");
    }
    if (!(gap >= 0 && gap <= 1 && nodes >= 0 && seconds >= 0)) {
      throw new BadInput("the gap or a limit is out of range");
    }
    warnings = List.copyOf(warnings);
  }

  /** Makes a job that comes with no warnings. */
  public Submission(
      String name, JobInput input, StudyRequest request, double gap, long nodes, double seconds) {
    this(name, input, request, gap, nodes, seconds, List.of());
  }

  /** Builds the model, and gives the warnings of the job, of the reader and of the ranges. */
  public TwoStageModel read(Consumer<String> listener) {
    warnings.forEach(listener);
    TwoStageModel model = input.read(listener);
    CoefficientRanges.warn(model, listener);
    return model;
  }

  /** Returns the bytes that are posted and stored. */
  public byte[] encode() {
    SolveStrategy strategy = request.strategy();
    StoredSubmission.Builder stored =
        StoredSubmission.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setName(name)
            .addAllWarnings(warnings)
            .setInput(ByteString.copyFrom(JobCodec.encode(input)))
            .setTerms(SamplingCodec.encode(strategy.settings(gap, nodes, seconds)))
            .setCvarLevel(strategy.risk().level())
            .setCvarWeight(strategy.risk().weight())
            .setValueOfInformation(request.valueOfInformation());
    request
        .sampling()
        .ifPresent(
            plan ->
                stored
                    .getSamplesBuilder()
                    .setSeed(plan.seed())
                    .setSize(plan.samples())
                    .setReplications(plan.replications())
                    .setEvaluationSize(plan.evaluationSamples())
                    .setLatinHypercube(plan.latinHypercube()));
    return stored.build().toByteArray();
  }

  /** Reads those bytes, or throws {@link BadInput}. */
  public static Submission decode(byte[] bytes) {
    try {
      StoredSubmission stored = FormatVersion.parse(StoredSubmission.parser(), bytes);
      FormatVersion.require(stored.getFormatVersion());
      SubproblemSettings terms = SamplingCodec.decode(stored.getTerms());
      Optional<SamplingSettings> sampling =
          Optional.of(stored.getSamples())
              .filter(unused -> stored.hasSamples())
              .map(
                  plan ->
                      new SamplingSettings(
                          plan.getSeed(),
                          plan.getSize(),
                          plan.getReplications(),
                          plan.getEvaluationSize(),
                          plan.getLatinHypercube()));
      SolveStrategy strategy =
          SolveStrategy.of(terms, new Risk(stored.getCvarLevel(), stored.getCvarWeight()));
      return new Submission(
          stored.getName(),
          JobCodec.decode(stored.getInput().toByteArray()),
          new StudyRequest(strategy, sampling, stored.getValueOfInformation()),
          terms.gap(),
          terms.nodes(),
          terms.seconds(),
          stored.getWarningsList());
    } catch (BadMessage | IllegalArgumentException e) {
      throw new BadInput("the job cannot be read: " + e.getMessage());
    }
  }
}
