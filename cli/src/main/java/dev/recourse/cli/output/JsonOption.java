package dev.recourse.cli.output;

import dev.recourse.cli.option.Subcommand;
import dev.recourse.engine.SolverFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --json} option. */
public final class JsonOption {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description =
          "Also write JSON. With '-' it goes to standard output, and all else to standard error.")
  private @Nullable Path target;

  public boolean isStandardOutput() {
    return target != null && target.toString().equals("-");
  }

  /** Refuses a file that cannot be written, before any work is done for it. */
  public void checkWritable() {
    files().forEach(OutputFile::checkWritable);
  }

  public Stream<OutputFile> files() {
    return OutputFile.ifNamed("--json", isStandardOutput() ? null : target);
  }

  /** Prints the text and writes the JSON. JSON that cannot be saved is printed, not lost. */
  public void write(Subcommand command, String text, Supplier<String> json) {
    PrintWriter forPeople = isStandardOutput() ? command.err() : command.out();
    forPeople.print(text);
    forPeople.flush();
    try {
      if (isStandardOutput()) {
        command.out().println(json.get());
      } else if (target != null) {
        Files.writeString(target, json.get() + "\n");
      }
    } catch (IOException e) {
      command.out().println(json.get());
      throw new SolverFailure("cannot write " + target + ", so it is printed instead: " + e, e);
    }
  }
}
