package dev.recourse.cli.model;

import dev.recourse.cli.option.ModelCommand;
import dev.recourse.job.JobOptions;
import dev.recourse.report.DisplayText;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code recourse export}. */
@Command(
    name = "export",
    footer = {"", "Example:", "  recourse export examples/depots --format mps --out whole"},
    description = "Write a model as SMPS, or its extensive form as MPS.")
public final class ExportCommand extends ModelCommand {
  @CommandLine.Option(
      names = "--format",
      paramLabel = "NAME",
      description = "smps (the default) or mps.")
  private String format = SmpsFamily.NAME;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "Write STEM.cor, STEM.tim and STEM.sto, or STEM.mps.")
  private Path stem = Path.of("");

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toRead();
  }

  @Override
  public void run() {
    boolean smps = format.equals(SmpsFamily.NAME);
    if (!smps && !format.equals(MpsFamily.NAME)) {
      throw new BadInput("--format " + format + " is not supported; the formats are smps and mps");
    }
    Warnings warnings = new Warnings(this::warn);
    JobInput job = input(warnings);
    for (String extension : smps ? List.of(".cor", ".tim", ".sto") : List.of(".mps")) {
      Path target = Path.of(stem + extension);
      job.files().values().forEach(file -> refuseIfSame(Path.of(file.name()), target));
    }
    TwoStageModel model = job.read(warnings);
    String files =
        smps ? ModelFiles.writeSmps(model, stem) : ModelFiles.writeMps(extensive(model), stem);
    out().println(DisplayText.printable("Wrote " + files));
  }

  private CoreModel extensive(TwoStageModel model) {
    Optional<String> obstacle = ExtensiveForm.obstacle(model);
    if (obstacle.isPresent()) {
      throw new BadInput(path().toString(), "cannot be written as MPS: " + obstacle.get());
    }
    return ExtensiveForm.of(model);
  }

  private static void refuseIfSame(Path source, Path target) {
    try {
      if (Files.exists(target) && Files.isSameFile(source, target)) {
        throw new BadInput(target.toString(), "is an input file; choose another --out");
      }
    } catch (IOException e) {
      throw new BadInput(target.toString(), "cannot be written: " + e);
    }
  }
}
