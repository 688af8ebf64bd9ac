package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.Text;
import dev.recourse.stochastic.input.InputFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a generator that writes one file of text. */
final class GeneratedFile {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "The file's name starts with this.")
  private @Nullable Path stem;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file.")
  long seed = 1;

  void write(String extension, String text) {
    InputFile file = new InputFile(stem + extension, text.getBytes(StandardCharsets.UTF_8));
    ModelFiles.write(file);
    requireNonNull(spec).commandLine().getOut().println(Text.printable("Wrote " + file.name()));
  }
}
