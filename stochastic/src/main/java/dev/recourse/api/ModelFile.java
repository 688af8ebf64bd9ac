package dev.recourse.api;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.smps.CoreFile;
import dev.recourse.stochastic.smps.MpsFamily;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a model from an MPS or LP file, as the command does. Each setting returns this itself. */
public final class ModelFile {
  private final Path file;
  private Optional<String> firstStage = Optional.empty();
  private Optional<Path> table = Optional.empty();
  private Optional<Sense> sense = Optional.empty();

  public ModelFile(Path file) {
    this.file = file;
  }

  /**
   * Names the variables that are decided now, such as {@code "open_*,size_*"}. Without this, all
   * are.
   */
  public ModelFile firstStage(String names) {
    firstStage = Optional.of(names);
    return this;
  }

  /** Names a CSV with a row for each scenario. It needs {@link #firstStage}. */
  public ModelFile scenarioTable(Path csv) {
    table = Optional.of(csv);
    return this;
  }

  /** Has the objective maximised, whatever the file says. */
  public ModelFile maximize() {
    sense = Optional.of(Sense.MAX);
    return this;
  }

  /** Has the objective minimised, whatever the file says. */
  public ModelFile minimize() {
    sense = Optional.of(Sense.MIN);
    return this;
  }

  /**
   * Returns the model. The reader's warnings come with each {@link Solution#warnings solution}.
   *
   * @throws InvalidModelException if a file cannot be read or is at fault
   */
  public Model read() {
    InvalidModelException.require(
        table.isEmpty() || firstStage.isPresent(),
        "a scenario table needs firstStage, which names the variables that are decided now");
    try {
      InputFile content = InputFile.read(file);
      JobInput input =
          firstStage
              .map(names -> MpsFamily.input(content, names, table.map(InputFile::read), false))
              .orElseGet(() -> MpsFamily.input(content));
      List<String> warnings = new ArrayList<>();
      JobInput oriented = sense.map(asked -> CoreFile.withSense(input, asked)).orElse(input);
      Model model = ModelImport.of(oriented.read(warnings::add));
      model.warnings.addAll(warnings);
      return model;
    } catch (BadInput e) {
      throw new InvalidModelException(String.valueOf(e.getMessage()));
    }
  }
}
