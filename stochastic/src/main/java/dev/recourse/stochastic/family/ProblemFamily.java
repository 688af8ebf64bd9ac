package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.output.PlanFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A kind of input, with its options, its generator and its kind of plan. Families are found through
 * {@link java.util.ServiceLoader}.
 */
public interface ProblemFamily {
  /** What a family makes of a file's content. */
  enum Recognition {
    YES,
    /** It reads this format, but so do others, and the user must choose. */
    SHARED_FORMAT,
    NO
  }

  /** Returns the name that {@code --problem} takes. */
  String name();

  /** Names its main file for help, as in "an OPLib file". It is empty if users give it no file. */
  default String mainFile() {
    return "";
  }

  /** Returns its options. Several families may each declare an option of the same name. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Returns whether the input's name or an option shows that it is meant, before any is read. */
  default boolean isNamedBy(InputArguments given) {
    return false;
  }

  /** Returns whether it can read a file that no family is named by. */
  default Recognition recognise(InputFile file, InputArguments given) {
    return Recognition.NO;
  }

  /**
   * Reads the files that the user means. The result is hashed into checkpoints, so the same
   * arguments must give the same roles and options in every release.
   */
  default JobInput gather(InputArguments given, Consumer<String> warnings) {
    return new JobInput(
        name(), JobInput.ONLY_FILE, given.mainFile(), given.options().only(options()));
  }

  /**
   * Builds the model from the input alone, the same in every process.
   *
   * @throws BadInput if the input is at fault
   */
  TwoStageModel read(JobInput input, Consumer<String> warnings);

  /** Returns how its plans are shown and read back. */
  default PlanFormat planFormat(JobInput input, TwoStageModel model) {
    return PlanFormat.VARIABLES;
  }

  /** Returns what {@code recourse generate} offers under its name. */
  default Optional<InstanceGenerator> generator() {
    return Optional.empty();
  }

  /** Returns a model that a worker may solve while it starts, to get the simplex compiled. */
  default Optional<TwoStageModel> warmUpModel() {
    return Optional.empty();
  }
}
