package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.ValueType;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Models given as three SMPS files. */
public final class SmpsFamily extends FileFamily {
  public static final String NAME = "smps";

  static final String CORE = "core";
  static final String TIME = "time";
  static final String STOCHASTIC = "stochastic";

  public static final Option<String> CORE_FILE =
      Option.of("core-file", "FILE", ValueType.FILE, "The core file, if it is not beside INPUT.");
  public static final Option<String> TIME_FILE =
      Option.of("time-file", "FILE", ValueType.FILE, "The time file, if it is not beside INPUT.");

  public SmpsFamily() {
    super(
        NAME,
        "any of the three SMPS files, their common stem or a .smps list of them",
        List.of(
            CORE_FILE, TIME_FILE, InputArguments.NORMALIZE, CoreFile.MAXIMIZE, CoreFile.MINIMIZE));
  }

  /** Returns the input made of three files. */
  public static JobInput input(
      InputFile core, InputFile time, InputFile stochastic, boolean normalizeProbabilities) {
    return new JobInput(
        NAME,
        Map.of(CORE, core, TIME, time, STOCHASTIC, stochastic),
        normalizeProbabilities ? Map.of(InputArguments.NORMALIZE.name(), "true") : Map.of());
  }

  @Override
  public boolean isNamedBy(InputArguments given) {
    return namesItsFiles(given) || SmpsFiles.hasSmpsName(given.path());
  }

  static boolean namesItsFiles(InputArguments given) {
    return given.options().has(CORE_FILE) || given.options().has(TIME_FILE);
  }

  @Override
  public JobInput gather(InputArguments given, Consumer<String> warnings) {
    return CoreFile.withSense(SmpsFiles.read(given), given.options());
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    boolean normalize = input.values().has(InputArguments.NORMALIZE);
    MpsModel mps = CoreFile.read(input, CORE, warnings);
    CoreModel core =
        LineCursor.parse(input.file(TIME), warnings, lines -> new TimeParser(lines, mps).parse());
    return LineCursor.parse(
        input.file(STOCHASTIC),
        warnings,
        lines -> new StochParser(lines, mps, core).parse(normalize));
  }
}
