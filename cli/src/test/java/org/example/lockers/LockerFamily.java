package org.example.lockers;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.output.PlanDrawing;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A family that the product does not know. Lockers cost 1 each, and each parcel that finds none
 * costs more. The file has the parcels of each day on a line.
 */
public final class LockerFamily implements ProblemFamily {
  private static final Option<Double> OVERFLOW_COST =
      Option.of(
              "overflow-cost",
              "COST",
              ValueType.number(0, 100),
              "What a parcel without a locker costs.")
          .withDefault(2);

  @Override
  public String name() {
    return "lockers";
  }

  @Override
  public String mainFile() {
    return "a list of parcel counts";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(OVERFLOW_COST);
  }

  @Override
  public boolean isNamedBy(InputArguments given) {
    return given.path().toString().endsWith(".parcels");
  }

  @Override
  public TwoStageModel read(JobInput input, Consumer<String> warnings) {
    List<String> days = input.file(JobInput.ONLY_FILE).text().lines().toList();
    return new TwoStageModel(
        new CoreModel(
            "lockers",
            Sense.MIN,
            0,
            List.of(
                Variable.nonNegative("lockers", 1),
                Variable.nonNegative("overflow", input.values().get(OVERFLOW_COST))),
            List.of(Constraint.atLeast("parcels", SparseVector.of(1, 1), 0)),
            1,
            0),
        new Distribution(
            List.of(RandomEntry.rightSide(0)),
            List.of(
                days.stream()
                    .map(
                        day ->
                            new Outcome(
                                1.0 / days.size(),
                                new int[] {0},
                                new double[] {Double.parseDouble(day)}))
                    .toList())));
  }

  @Override
  public PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return new PlanFormat() {
      @Override
      public ResultPart describe(SparseVector plan) {
        long lockers = Math.round(plan.at(0));
        return ResultPart.NONE
            .withField("wall", Map.of("doors", lockers))
            .withLine("Wall", lockers + " <doors>");
      }

      @Override
      public Optional<List<List<String>>> table(SparseVector plan) {
        return Optional.of(List.of(List.of("doors"), List.of("=" + Math.round(plan.at(0)))));
      }

      @Override
      public Optional<PlanDrawing> drawing(SparseVector plan) {
        return Optional.of(
            new PlanDrawing(
                "Floor",
                "The wall, from above.",
                Map.of("left", new Position(0, 0), "right", new Position(plan.at(0), 1)),
                List.of("left", "right")));
      }
    };
  }

  @Override
  public Optional<InstanceGenerator> generator() {
    return Optional.of(
        new InstanceGenerator(
            "Five days of parcels.",
            List.of(),
            (options, stem, warnings) ->
                new JobInput(
                    name(),
                    JobInput.ONLY_FILE,
                    InputFile.ofText(stem + ".parcels", "1\n2\n3\n4\n5\n"),
                    options)));
  }
}
