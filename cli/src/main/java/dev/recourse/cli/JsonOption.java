package dev.recourse.cli;

import dev.recourse.engine.SolverFailure;
import dev.recourse.stochastic.input.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --json} option. */
final class JsonOption {
  @Option(
      names = "--json",
      paramLabel = "FILE",
      description =
          "Also write JSON. With '-' it goes to standard output, and all else to standard error.")
  private @Nullable Path target;

  boolean isStandardOutput() {
    return target != null && target.toString().equals("-");
  }

  /** Refuses a file that cannot be written, before any work is done for it. */
  void checkWritable() {
    if (target == null || isStandardOutput()) {
      return;
    }
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new BadInput(target.toString(), "is a folder; --json needs a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInput(target.toString(), "its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(target) ? target : folder)) {
      throw new BadInput(target.toString(), "permission denied");
    }
  }

  /** Writes the JSON, if it was asked for. If the file fails, it goes to {@code out} instead. */
  void write(Supplier<String> json, PrintWriter out) {
    if (target == null) {
      return;
    }
    if (isStandardOutput()) {
      out.println(json.get());
      return;
    }
    try {
      Files.writeString(target, json.get() + "\n");
    } catch (IOException e) {
      out.println(json.get());
      throw new SolverFailure("cannot write " + target + ", so it is printed instead: " + e, e);
    }
  }

  boolean names(Path file) {
    return target != null
        && target.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize());
  }
}
