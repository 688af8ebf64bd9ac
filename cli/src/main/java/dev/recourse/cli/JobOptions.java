package dev.recourse.cli;

import dev.recourse.master.jobs.Submission;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.study.StudyRequest;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options that make a job for a master, from {@code submit} or from a form. */
final class JobOptions {
  private static final List<String> FOR_SAA =
      List.of("--samples", "--replications", "--evaluation-samples", "--sampling");

  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "A name for the job (default: that of the input).")
  private @Nullable String name;

  @Mixin SearchOptions search = new SearchOptions();
  @Mixin private TimeLimitOption timeLimit = new TimeLimitOption();

  @Option(names = "--saa", description = "Work from samples, as 'recourse saa' does.")
  private boolean saa;

  @Mixin private ReplicationOptions replications = new ReplicationOptions();

  /** Reads the files. The submission carries the warnings so far, and those that this adds. */
  Submission submission(ParseResult parsed, Warnings warnings) {
    for (String option : FOR_SAA) {
      if (!saa && parsed.hasMatchedOption(option)) {
        throw new BadInput(option + " needs --saa");
      }
    }
    StudyRequest request =
        search.request(saa ? Optional.of(replications.sampling(input.seed())) : Optional.empty());
    JobInput job = input.job(saa, warnings);
    search.warnOfIdleRisk(warnings);
    return new Submission(
        name == null ? input.name().replaceFirst("(?s).*[/\\\\]", "") : name,
        job,
        request,
        search.gap,
        search.nodeLimit,
        timeLimit.seconds,
        warnings.list());
  }
}
