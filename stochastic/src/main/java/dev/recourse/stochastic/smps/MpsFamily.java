package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.family.InputArguments.NORMALIZE;

import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A plain MPS or LP file. A pattern may put its variables into two stages, and a table may give it
 * scenarios.
 */
public final class MpsFamily extends FileFamily {
  public static final String NAME = "mps";

  private static final String MODEL = "model";
  private static final String TABLE = "scenarios";

  public static final Option<String> FIRST_STAGE =
      Option.text(
          "first-stage", "NAMES", "The variables that are decided now, such as 'open_*,size_*'.");
  public static final Option<String> SCENARIO_TABLE =
      Option.of(
          "scenario-table",
          "FILE",
          ValueType.FILE,
          "A CSV with a row for each scenario, and the columns ROW for a right side, COLUMN:ROW for a coefficient or cost, and optionally scenario and probability.");

  public MpsFamily() {
    super(
        NAME,
        "a plain MPS or LP file",
        List.of(FIRST_STAGE, SCENARIO_TABLE, NORMALIZE, CoreFile.MAXIMIZE, CoreFile.MINIMIZE));
  }

  /** Returns the input made of one file. */
  public static JobInput input(InputFile file) {
    return new JobInput(NAME, Map.of(MODEL, file), Map.of());
  }

  /** Returns the input of a model in two stages, which has one scenario unless there is a table. */
  public static JobInput input(
      InputFile file, String firstStage, Optional<InputFile> table, boolean normalize) {
    OptionValues options = OptionValues.NONE.with(FIRST_STAGE, firstStage);
    return new JobInput(
        NAME,
        table.map(scenarios -> Map.of(MODEL, file, TABLE, scenarios)).orElse(Map.of(MODEL, file)),
        (normalize ? options.with(NORMALIZE, true) : options).texts());
  }

  @Override
  public boolean isNamedBy(InputArguments given) {
    return !SmpsFamily.namesItsFiles(given)
        && (given.options().has(FIRST_STAGE)
            || given.options().has(SCENARIO_TABLE)
            || (Files.isRegularFile(given.path()) && SmpsFiles.isPlainMps(given.path())));
  }

  @Override
  public Recognition recognise(InputFile file, InputArguments given) {
    return LpFile.recognises(file) && !SmpsFiles.hasCompanions(given.path())
        ? Recognition.YES
        : Recognition.NO;
  }

  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    OptionValues options = given.options();
    Optional<Path> table = given.path(SCENARIO_TABLE);
    if (table.isPresent() && !options.has(FIRST_STAGE)) {
      throw new BadInput(
          "--scenario-table needs --first-stage, which names the variables that are decided now");
    }
    if (!options.has(FIRST_STAGE) && !options.has(InputArguments.PROBLEM)) {
      String format = SmpsFiles.hasMpsName(given.path().toString()) ? "MPS" : "LP";
      warnings.accept(
          given.path() + ": read as a plain " + format + " model, in which nothing is random");
    }
    boolean normalize = options.has(NORMALIZE);
    if (normalize && table.isEmpty()) {
      warnings.accept("--normalize-probabilities has no effect: this input lists no scenarios");
    }
    return CoreFile.withSense(
        options.has(FIRST_STAGE)
            ? input(
                given.mainFile(), options.get(FIRST_STAGE), table.map(InputFile::read), normalize)
            : input(given.mainFile()),
        options);
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    MpsModel mps = CoreFile.read(input, MODEL, warnings);
    OptionValues options = input.values();
    if (options.has(FIRST_STAGE)) {
      StageSplit.apply(mps, options.get(FIRST_STAGE), input.file(MODEL).name());
    }
    return input.files().containsKey(TABLE)
        ? ScenarioTable.read(input.file(TABLE), mps, options.has(NORMALIZE), warnings)
        : new TwoStageModel(mps.toCore(), new Distribution(List.of(), List.of()));
  }
}
