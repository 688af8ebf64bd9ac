package dev.recourse.cli.output;

import dev.recourse.engine.SolverFailure;
import dev.recourse.stochastic.input.BadInput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that an option names for writing. It appears only once it is whole. */
public record OutputFile(String option, Path path) {
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static Stream<OutputFile> ifNamed(String option, @Nullable Path path) {
    return Stream.ofNullable(path).map(named -> new OutputFile(option, named));
  }

  /**
   * Refuses, before any work is done, files that cannot be written, or that would replace each
   * other or an input.
   */
  public static void check(List<OutputFile> outputs, Stream<String> inputs) {
    Map<Path, String> taken = new HashMap<>();
    inputs.forEach(input -> taken.put(identity(Path.of(input)), "is an input"));
    for (OutputFile output : outputs) {
      output.checkWritable();
      String use = taken.put(identity(output.path), "is also the file of " + output.option);
      if (use != null) {
        throw new BadInput(output.path.toString(), use + "; " + output.option + " needs another");
      }
    }
  }

  /** Writes a temporary file and renames it. A link, a pipe or a device is written in place. */
  public void write(Content content) throws IOException {
    boolean inPlace =
        Files.isSymbolicLink(path) || (Files.exists(path) && !Files.isRegularFile(path));
    Path partial =
        inPlace ? path : Path.of(path + "." + ProcessHandle.current().pid() + ".partial");
    try {
      try (Writer out =
          new OutputStreamWriter(
              new BufferedOutputStream(Files.newOutputStream(partial)), StandardCharsets.UTF_8)) {
        content.writeTo(out);
      }
      if (!inPlace) {
        Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      if (!inPlace) {
        Files.deleteIfExists(partial);
      }
    }
  }

  /** Writes the file after a run. It was checked before, so a failure now is not bad input. */
  public void save(Content content) {
    try {
      write(content);
    } catch (IOException | UncheckedIOException e) {
      throw new SolverFailure("cannot write " + path + ": " + e, e);
    }
  }

  public void checkWritable() {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new BadInput(path.toString(), "is a folder; " + option + " needs a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInput(path.toString(), "its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new BadInput(path.toString(), "permission denied");
    }
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
