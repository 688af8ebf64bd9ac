package dev.recourse.benchmarks.fuzz;

import dev.recourse.report.ModelReport;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.ranges.CoefficientRanges;
import java.util.List;

/** The bytes in which a model that was built in Java goes to workers. */
final class JavaModelTarget implements FuzzTarget {
  private final FuzzSamples samples;

  JavaModelTarget(FuzzSamples samples) {
    this.samples = samples;
  }

  @Override
  public List<byte[]> seeds() {
    return samples.stored("stochastic", "java-model.bin");
  }

  @Override
  public void read(byte[] bytes) {
    InputFile file = new InputFile("fuzz", bytes);
    TwoStageModel model =
        new JobInput("java-model", JobInput.ONLY_FILE, file, OptionValues.NONE).read(warning -> {});
    CoefficientRanges.warn(model, warning -> {});
    ModelReport.headline(model);
  }
}
