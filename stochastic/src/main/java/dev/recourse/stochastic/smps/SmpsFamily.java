package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.Map;
import java.util.function.Consumer;

/** Models given as three SMPS files. */
public final class SmpsFamily implements ProblemFamily {
  public static final String NAME = "smps";

  static final String CORE = "core";
  static final String TIME = "time";
  static final String STOCHASTIC = "stochastic";

  static final String NORMALIZE = "normalize-probabilities";

  /** Returns the input made of three files. */
  public static JobInput input(
      InputFile core, InputFile time, InputFile stochastic, boolean normalizeProbabilities) {
    return new JobInput(
        NAME,
        Map.of(CORE, core, TIME, time, STOCHASTIC, stochastic),
        normalizeProbabilities ? Map.of(NORMALIZE, "true") : Map.of());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    boolean normalize = Boolean.parseBoolean(input.options().get(NORMALIZE));
    MpsModel mps = CoreFile.read(input, CORE, warnings);
    CoreModel core =
        LineCursor.parse(input.file(TIME), warnings, lines -> TimeParser.parse(lines, mps));
    return LineCursor.parse(
        input.file(STOCHASTIC), warnings, lines -> StochParser.parse(lines, mps, core, normalize));
  }
}
