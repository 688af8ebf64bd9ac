package dev.recourse.benchmarks.fuzz;

import dev.recourse.job.Job;
import dev.recourse.master.checkpoint.ProblemFingerprint;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.JobCodec;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.StudyRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A job as the service gets it, stored or as a form, through the steps by which it is accepted. */
final class SubmissionTarget implements FuzzTarget {
  private static final List<Boolean> IS_FORM = List.of(false, true);

  private final FuzzSamples samples;

  SubmissionTarget(FuzzSamples samples) {
    this.samples = samples;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (String form : FuzzSamples.FORMS) {
      seeds.add(FuzzTarget.withCase(0, SubmissionCodec.encode(samples.job(form))));
      seeds.add(FuzzTarget.withCase(1, form.getBytes(StandardCharsets.UTF_8)));
    }
    return seeds;
  }

  @Override
  public void read(byte[] bytes) throws BadMessage {
    byte[] content = FuzzTarget.withoutCase(bytes);
    Job job =
        FuzzTarget.caseOf(bytes, IS_FORM)
            ? samples.job(new String(content, StandardCharsets.UTF_8))
            : SubmissionCodec.decode(content);
    byte[] stored = SubmissionCodec.encode(job);
    try {
      FuzzTarget.requireEqual(stored, SubmissionCodec.encode(SubmissionCodec.decode(stored)));
      JobCodec.decodeAsItsMasterDoes(JobCodec.encode(job.input()));
    } catch (BadInput | BadMessage e) {
      throw new AssertionError("a job that was stored cannot be read", e);
    }

    TwoStageModel model = job.read(warning -> {});
    SolutionMethod method = job.method(model, warning -> {});
    StudyRequest request = PlanFile.requestOf(job, model, warning -> {});
    ModelReport.headline(model, request, method);
    ProblemFingerprint.of(job.input(), request);
  }
}
