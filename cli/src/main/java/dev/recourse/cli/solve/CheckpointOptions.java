package dev.recourse.cli.solve;

import static dev.recourse.report.DisplayText.count;

import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.job.Job;
import dev.recourse.master.checkpoint.BackgroundJournal;
import dev.recourse.master.checkpoint.CheckpointFile;
import dev.recourse.master.checkpoint.ProblemFingerprint;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a run save its progress in a file, and resume from it. */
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
  Optional<BackgroundJournal> open(Job job, Subcommand command) {
    if (path == null) {
      return Optional.empty();
    }
    CheckpointFile file =
        new CheckpointFile(path, ProblemFingerprint.of(job.input(), job.request()));
    Checkpoint start = file.open();
    if (!start.equals(Checkpoint.EMPTY)) {
      String line = "Resuming from " + path + ", after " + done(start);
      command.err().println(DisplayText.printable(line));
    }
    Consumer<RuntimeException> failed = e -> command.warn(String.valueOf(e.getMessage()));
    return Optional.of(new BackgroundJournal(start, seconds, file::write, failed));
  }

  private static String done(Checkpoint checkpoint) {
    return checkpoint
        .search()
        .map(search -> search.state())
        .map(tree -> count(tree.nodes(), "node") + " and " + count(tree.cuts().size(), "cut"))
        .orElse(count(checkpoint.replications().size(), "replication"));
  }
}
