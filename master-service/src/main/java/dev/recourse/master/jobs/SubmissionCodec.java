package dev.recourse.master.jobs;

import com.google.protobuf.ByteString;
import dev.recourse.job.Job;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.JobCodec;
import dev.recourse.messaging.SamplingCodec;
import dev.recourse.proto.v1.StoredSubmission;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.Optional;

/** Converts a job to the bytes that are posted and stored, and back. */
public final class SubmissionCodec {
  private SubmissionCodec() {}

  public static byte[] encode(Job job) {
    StudyRequest request = job.request();
    SolveStrategy strategy = request.strategy();
    StoredSubmission.Builder stored =
        StoredSubmission.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setName(job.name())
            .addAllWarnings(job.warnings())
            .setInput(ByteString.copyFrom(JobCodec.encode(job.input())))
            .setTerms(
                SamplingCodec.encode(strategy.settings(job.gap(), job.nodes(), job.seconds())))
            .setCvarLevel(strategy.risk().level())
            .setCvarWeight(strategy.risk().weight())
            .setValueOfInformation(request.valueOfInformation());
    if (request.sampling().isPresent()) {
      SamplingSettings sampling = request.sampling().get();
      stored
          .getSamplesBuilder()
          .setSeed(sampling.seed())
          .setSize(sampling.samples())
          .setReplications(sampling.replications())
          .setEvaluationSize(sampling.evaluationSamples())
          .setLatinHypercube(sampling.latinHypercube());
    }
    if (job.start().isPresent()) {
      InputFile start = job.start().get();
      stored
          .getStartBuilder()
          .setName(start.name())
          .setContent(ByteString.copyFrom(start.content()));
    }
    return stored.build().toByteArray();
  }

  /** Reads a job, or throws {@link BadInput}. */
  public static Job decode(byte[] bytes) {
    try {
      StoredSubmission stored = FormatVersion.parse(StoredSubmission.parser(), bytes);
      FormatVersion.require(stored.getFormatVersion());
      SubproblemSettings settings = SamplingCodec.decode(stored.getTerms());
      Optional<SamplingSettings> sampling =
          Optional.of(stored.getSamples())
              .filter(unused -> stored.hasSamples())
              .map(
                  samples ->
                      new SamplingSettings(
                          samples.getSeed(),
                          samples.getSize(),
                          samples.getReplications(),
                          samples.getEvaluationSize(),
                          samples.getLatinHypercube()));
      SolveStrategy strategy =
          SolveStrategy.of(settings, new Risk(stored.getCvarLevel(), stored.getCvarWeight()));
      return new Job(
          stored.getName(),
          JobCodec.decode(stored.getInput().toByteArray()),
          new StudyRequest(strategy, sampling, stored.getValueOfInformation()),
          settings.gap(),
          settings.nodes(),
          settings.seconds(),
          stored.getWarningsList(),
          Optional.of(stored.getStart())
              .filter(unused -> stored.hasStart())
              .map(file -> new InputFile(file.getName(), file.getContent().toByteArray())));
    } catch (BadMessage | IllegalArgumentException e) {
      throw new BadInput("the job cannot be read: " + e.getMessage());
    }
  }
}
