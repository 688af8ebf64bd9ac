package dev.recourse.benchmarks.fuzz;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.study.GivenPlanCheck;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The file of {@code evaluate --solution} and {@code --start}, for a model of each family. */
final class PlanTarget implements FuzzTarget {
  private record Example(TwoStageModel model, PlanFormat format) {}

  private final FuzzSamples samples;
  private final List<Example> examples = new ArrayList<>();

  PlanTarget(FuzzSamples samples) {
    this.samples = samples;
    for (String form : FuzzSamples.FORMS) {
      JobInput input = samples.job(form).input();
      TwoStageModel model = input.read(warning -> {});
      examples.add(new Example(model, input.planFormat(model)));
    }
  }

  /** Returns each stored result with each model that takes its plan, and that plan as a CSV. */
  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] result : samples.stored("cli", ".json")) {
      for (int index = 0; index < examples.size(); index++) {
        try {
          String table = table(examples.get(index), plan(examples.get(index), result));
          seeds.add(FuzzTarget.withCase(index, result));
          seeds.add(FuzzTarget.withCase(index, table.getBytes(StandardCharsets.UTF_8)));
        } catch (BadInput ofAnotherModel) {
          // The fuzzer comes upon such pairs by itself.
        }
      }
    }
    return seeds;
  }

  @Override
  public void read(byte[] bytes) {
    Example example = FuzzTarget.caseOf(bytes, examples);
    SparseVector plan = plan(example, FuzzTarget.withoutCase(bytes));
    example.format().describe(plan);
    example.format().table(plan);
    example.format().drawing(plan);
  }

  private static SparseVector plan(Example example, byte[] content) {
    InputFile file = new InputFile("fuzz", content);
    Map<String, Double> values =
        PlanFile.read(file, example.model().core(), example.format(), warning -> {});
    return GivenPlanCheck.of(example.model(), values, file.name());
  }

  private static String table(Example example, SparseVector plan) {
    List<List<String>> byName = new ArrayList<>(List.of(List.of("name", "value")));
    example
        .model()
        .core()
        .named(plan)
        .forEach((name, value) -> byName.add(List.of('"' + name + '"', value.toString())));
    return example
        .format()
        .table(plan)
        .filter(rows -> rows.get(0).contains("stop"))
        .orElse(byName)
        .stream()
        .map(row -> String.join(",", row))
        .collect(Collectors.joining("\n"));
  }
}
