package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.Text;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where a generated instance of a family with a format of its own goes, and in which format. */
final class GenerateOutput {
  private static final String NATIVE = "native";

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "The files' names start with this.")
  private @Nullable Path stem;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "smps, or native for the family's own files.")
  private String format = SmpsFamily.NAME;

  /** Returns a file of the family's own, to be written later. */
  InputFile file(String ending, String text) {
    return new InputFile(stem + ending, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Writes the job's files, or its model as SMPS.
   *
   * @param arguments those with which {@code solve} reads the same model from the job's files
   */
  void write(JobInput job, String arguments, CommandLine command) {
    if (!format.equals(NATIVE) && !format.equals(SmpsFamily.NAME)) {
      throw new BadInput(
          "--format " + format + " is not supported; the formats are smps and native");
    }
    TwoStageModel model =
        job.read(warning -> command.getErr().println("warning: " + Text.printable(warning)));
    String report;
    if (format.equals(NATIVE)) {
      job.files().values().forEach(ModelFiles::write);
      report = "Wrote the files for: recourse solve " + arguments;
    } else {
      report = "Wrote " + ModelFiles.writeSmps(model, requireNonNull(stem));
    }
    command.getOut().println(ModelReport.headline(model));
    command.getOut().println(Text.printable(report));
  }
}
