package dev.recourse.cli.model;

import static java.util.Objects.requireNonNull;

import dev.recourse.cli.output.OutputFile;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.MpsWriter;
import dev.recourse.stochastic.smps.SmpsWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes models as files. A file appears only once it is whole. */
final class ModelFiles {

  private ModelFiles() {}

  /** Writes the three SMPS files, and returns their names for the user. */
  static String writeSmps(TwoStageModel model, Path stem) {
    SmpsWriter writer = new SmpsWriter(model);
    write(stem + ".cor", writer::writeCore);
    write(stem + ".tim", writer::writeTime);
    write(stem + ".sto", writer::writeStochastic);
    return stem + ".cor, .tim and .sto";
  }

  /** Writes an MPS file, and returns its name. */
  static String writeMps(CoreModel core, Path stem) {
    write(stem + ".mps", new MpsWriter(core)::write);
    return stem + ".mps";
  }

  /** Writes a file of text under its own name. */
  static void write(InputFile file) {
    write(file.name(), out -> out.write(file.text()));
  }

  private static void write(String name, OutputFile.Content content) {
    Path file = Path.of(name);

    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      new OutputFile("--out", file).write(content);
    } catch (IOException e) {
      throw new BadInput(name, "cannot be written: " + e);
    }
  }
}
