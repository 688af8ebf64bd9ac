package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A plain MPS or LP file. A pattern may put its variables into two stages, and a table may give it
 * scenarios.
 */
public final class MpsFamily implements ProblemFamily {
  public static final String NAME = "mps";

  private static final String MODEL = "model";
  private static final String TABLE = "scenarios";
  private static final String FIRST_STAGE = "first-stage";

  /** Returns the input made of one file. */
  public static JobInput input(InputFile file) {
    return new JobInput(NAME, Map.of(MODEL, file), Map.of());
  }

  /** Returns the input of a model in two stages, which has one scenario unless there is a table. */
  public static JobInput input(
      InputFile file,
      String firstStage,
      Optional<InputFile> table,
      boolean normalizeProbabilities) {
    return new JobInput(
        NAME,
        table.map(scenarios -> Map.of(MODEL, file, TABLE, scenarios)).orElse(Map.of(MODEL, file)),
        normalizeProbabilities
            ? Map.of(FIRST_STAGE, firstStage, SmpsFamily.NORMALIZE, "true")
            : Map.of(FIRST_STAGE, firstStage));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    MpsModel mps = CoreFile.read(input, MODEL, warnings);
    String firstStage = input.options().get(FIRST_STAGE);
    if (firstStage != null) {
      StageSplit.apply(mps, firstStage, input.file(MODEL).name());
    }
    return input.files().containsKey(TABLE)
        ? ScenarioTable.read(
            input.file(TABLE), mps, input.options().containsKey(SmpsFamily.NORMALIZE), warnings)
        : new TwoStageModel(mps.toCore(), new Distribution(List.of(), List.of()));
  }
}
