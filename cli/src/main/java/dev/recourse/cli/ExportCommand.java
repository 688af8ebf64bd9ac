package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.report.Text;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.ExtensiveForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse export}. */
@Command(
    name = "export",
    footer = {"", "Example:", "  recourse export examples/depots --format mps --out whole"},
    description = "Write a model as SMPS, or its extensive form as MPS.")
final class ExportCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private InputOptions input = new InputOptions();

  @Option(names = "--format", paramLabel = "NAME", description = "smps (the default) or mps.")
  private String format = SmpsFamily.NAME;

  @Option(
      names = "--out",
      paramLabel = "STEM",
      required = true,
      description = "Write STEM.cor, STEM.tim and STEM.sto, or STEM.mps.")
  private Path stem = Path.of("");

  @Override
  public void run() {
    boolean smps = format.equals(SmpsFamily.NAME);
    if (!smps && !format.equals(MpsFamily.NAME)) {
      throw new BadInput("--format " + format + " is not supported; the formats are smps and mps");
    }
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    Warnings warnings = Text.warningsTo(err);
    JobInput job = input.job(false, warnings);
    for (String extension : smps ? List.of(".cor", ".tim", ".sto") : List.of(".mps")) {
      job.files()
          .values()
          .forEach(file -> protect(Path.of(file.name()), Path.of(stem + extension)));
    }
    TwoStageModel model = job.read(warnings);
    String files =
        smps ? ModelFiles.writeSmps(model, stem) : ModelFiles.writeMps(extensive(model), stem);
    spec.commandLine().getOut().println(Text.printable("Wrote " + files));
  }

  private CoreModel extensive(TwoStageModel model) {
    Optional<String> obstacle = ExtensiveForm.obstacle(model);
    if (obstacle.isPresent()) {
      throw new BadInput(input.name(), "cannot be written as MPS: " + obstacle.get());
    }
    return ExtensiveForm.of(model);
  }

  private static void protect(Path source, Path target) {
    try {
      if (Files.exists(target) && Files.isSameFile(source, target)) {
        throw new BadInput(target.toString(), "is an input file; choose another --out");
      }
    } catch (IOException e) {
      throw new BadInput(target.toString(), "cannot be written: " + e);
    }
  }
}
