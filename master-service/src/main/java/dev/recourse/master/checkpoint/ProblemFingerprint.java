package dev.recourse.master.checkpoint;

import dev.recourse.messaging.JobCodec;
import dev.recourse.stochastic.family.FirstReleaseMisreadings;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.study.StudyRequest;
import java.util.HashMap;
import java.util.Map;

/**
 * Identifies the problem that a checkpoint belongs to, so that no other resumes from it.
 *
 * @param model a hash of the input, in which file names have no part
 * @param question the objective and the samples. It is stored, so its wording never changes.
 * @param onceMisread whether a release that wrote unchecked checkpoints may have read another model
 *     from this input
 */
public record ProblemFingerprint(String model, String question, boolean onceMisread) {

  public static ProblemFingerprint of(JobInput input, StudyRequest request) {
    Map<String, InputFile> nameless = new HashMap<>();
    input.files().forEach((role, file) -> nameless.put(role, file.withName("")));
    Risk risk = request.strategy().risk();
    String objective =
        risk.isNeutral()
            ? "the mean"
            : "CVaR at level %s with weight %s"
                .formatted(Quoting.plain(risk.level()), Quoting.plain(risk.weight()));
    String scenarios =
        request
            .sampling()
            .map(
                plan ->
                    "%s samples of %s from seed %s"
                        .formatted(
                            plan.latinHypercube() ? "Latin hypercube" : "Monte Carlo",
                            plan.samples(),
                            plan.seed()))
            .orElse("all scenarios");
    return new ProblemFingerprint(
        JobCodec.contentHash(new JobInput(input.problem(), nameless, input.options())),
        objective + " over " + scenarios,
        FirstReleaseMisreadings.affects(input));
  }
}
