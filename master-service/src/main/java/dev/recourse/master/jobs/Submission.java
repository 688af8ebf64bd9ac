package dev.recourse.master.jobs;

import com.google.protobuf.ByteString;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.Formats;
import dev.recourse.messaging.JobCodec;
import dev.recourse.messaging.SamplingCodec;
import dev.recourse.proto.v1.StoredSubmission;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.method.Approach;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.study.Request;
import dev.recourse.stochastic.study.Sampling;
import dev.recourse.stochastic.task.Terms;
import java.util.Optional;

/**
 * All that a job is.
 *
 * @param name for people
 * @param seconds the time limit, or infinity
 */
public record Submission(
    String name, JobInput input, Request request, double gap, long nodes, double seconds) {
  private static final int MOST_NAME_LENGTH = 200;

  /** Checks the values, and throws {@link BadInput} if one is out of range. */
  public Submission {
    if (name.length() > MOST_NAME_LENGTH) {
      throw new BadInput("a job's name may have at most " + MOST_NAME_LENGTH + " characters");
    }
    if (!(gap >= 0 && gap <= 1 && nodes >= 0 && seconds >= 0)) {
      throw new BadInput("the gap or a limit is out of range");
    }
  }

  /** Returns the bytes that are posted and stored. */
  public byte[] encode() {
    Approach approach = request.approach();
    StoredSubmission.Builder stored =
        StoredSubmission.newBuilder()
            .setFormatVersion(Formats.VERSION)
            .setName(name)
            .setInput(ByteString.copyFrom(JobCodec.encode(input)))
            .setTerms(SamplingCodec.encode(approach.terms(gap, nodes, seconds)))
            .setCvarLevel(approach.risk().level())
            .setCvarWeight(approach.risk().weight())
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
      StoredSubmission stored = Formats.parse(StoredSubmission.parser(), bytes);
      Formats.require(stored.getFormatVersion());
      Terms terms = SamplingCodec.decode(stored.getTerms());
      Optional<Sampling> sampling =
          Optional.of(stored.getSamples())
              .filter(unused -> stored.hasSamples())
              .map(
                  plan ->
                      new Sampling(
                          plan.getSeed(),
                          plan.getSize(),
                          plan.getReplications(),
                          plan.getEvaluationSize(),
                          plan.getLatinHypercube()));
      Approach approach =
          Approach.of(terms, new Risk(stored.getCvarLevel(), stored.getCvarWeight()));
      return new Submission(
          stored.getName(),
          JobCodec.decode(stored.getInput().toByteArray()),
          new Request(approach, sampling, stored.getValueOfInformation()),
          terms.gap(),
          terms.nodes(),
          terms.seconds());
    } catch (BadMessage | IllegalArgumentException e) {
      throw new BadInput("the job cannot be read: " + e.getMessage());
    }
  }
}
