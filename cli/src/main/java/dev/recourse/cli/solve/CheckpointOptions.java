package dev.recourse.cli.solve;

import dev.recourse.cli.option.Converters;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.master.checkpoint.CheckpointFile;
import dev.recourse.master.checkpoint.ProblemFingerprint;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.study.StudyRequest;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have a run save its progress in a file. */
final class CheckpointOptions {
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress in this file, and resume from it if it exists.")
  private @Nullable Path path;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "The time between checkpoints (default: 10s).")
  private double seconds = BackgroundJournal.USUAL_SECONDS;

  Stream<OutputFile> files() {
    return OutputFile.ifNamed("--checkpoint", path);
  }

  /** Reads the file, if one is named, and returns the journal that keeps it up to date. */
  Optional<BackgroundJournal> open(JobInput job, StudyRequest request, PrintWriter err) {
    if (path == null) {
      return Optional.empty();
    }

    CheckpointFile file = new CheckpointFile(path, ProblemFingerprint.of(job, request));
    Checkpoint start = file.open();
    if (!start.equals(Checkpoint.EMPTY)) {
      String done =
          start
              .search()
              .map(
                  search ->
                      DisplayText.count(search.state().nodes(), "node")
                          + " and "
                          + DisplayText.count(search.state().cuts().size(), "cut"))
              .orElse(DisplayText.count(start.replications().size(), "replication"));
      err.println(DisplayText.printable("Resuming from " + path + ", after " + done));
    }
    return Optional.of(
        new BackgroundJournal(
            start,
            seconds,
            file::write,
            failure ->
                err.println(
                    "warning: " + DisplayText.printable(String.valueOf(failure.getMessage())))));
  }
}
