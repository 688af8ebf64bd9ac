package dev.recourse.benchmarks.planning;

import dev.recourse.api.Model;
import dev.recourse.api.ProblemInput;
import dev.recourse.api.ProblemReader;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * Builds a model from a line with its kind, size, number of scenarios and seed. A reader is the way
 * by which a model of the Java API reaches the solver's own classes, and so the SMPS writer.
 */
public final class PlanningReader implements ProblemReader {
  private static final String NAME = "planning-benchmark";

  static TwoStageModel generate(PlanningModel kind, int size, int scenarios, long seed) {
    String line = kind.name() + " " + size + " " + scenarios + " " + seed;
    InputFile file = new InputFile(kind.toString(), line.getBytes(StandardCharsets.UTF_8));
    return new JobInput(NAME, Map.of(JobInput.ONLY_FILE, file), Map.of()).read(System.err::println);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Model read(ProblemInput input) {
    String[] words = input.text().strip().split(" ", -1);
    return PlanningModel.valueOf(words[0])
        .build(Integer.parseInt(words[1]), Integer.parseInt(words[2]), Long.parseLong(words[3]));
  }
}
