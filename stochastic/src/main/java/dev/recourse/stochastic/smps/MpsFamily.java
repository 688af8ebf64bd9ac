package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.JobInput;
import dev.recourse.stochastic.input.ProblemFamily;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A plain MPS file, as a model in which nothing is random and every variable is decided now. */
public final class MpsFamily implements ProblemFamily {
  public static final String NAME = "mps";

  private static final String MODEL = "model";

  /** Returns the input made of one file. */
  public static JobInput input(InputFile file) {
    return new JobInput(NAME, Map.of(MODEL, file), Map.of());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    Core core = Lines.parse(input.file(MODEL), warnings, CoreParser::parse).toCore();
    return new TwoStageModel(core, new Distribution(List.of(), List.of()));
  }
}
