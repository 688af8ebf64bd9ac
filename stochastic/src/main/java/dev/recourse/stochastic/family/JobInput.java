package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.output.PlanFormat;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * All that defines a model, so that a worker can rebuild it with the same reader.
 *
 * @param problem the name of a {@link ProblemFamily}
 * @param files by the role that the family gives them
 * @param options the family's own
 */
public record JobInput(String problem, Map<String, InputFile> files, Map<String, String> options) {
  /** The role of the file of a family that has one alone. */
  public static final String ONLY_FILE = "input";

  public JobInput {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Makes the input of a family that has one file. */
  public JobInput(String problem, String role, InputFile file, OptionValues options) {
    this(problem, Map.of(role, file), options.texts());
  }

  public OptionValues values() {
    return new OptionValues(options);
  }

  public InputFile file(String role) {
    InputFile file = files.get(role);
    if (file == null) {
      throw new BadInput("the job has no " + role + " file");
    }
    return file;
  }

  /**
   * Returns the index of the name that an option gives, if the option is given.
   *
   * @param names all that the file with this role has
   * @param noun what they are names of, such as "place"
   */
  public Optional<Integer> indexOf(
      Option<String> option, List<String> names, String noun, String role) {
    Optional<String> given = values().find(option).map(String::strip);
    if (given.isPresent() && !names.contains(given.get())) {
      String cause =
          "has no %s %s, which %s names".formatted(noun, Quoting.quote(given.get()), option);
      throw file(role).error(cause + NearestNames.hint(given.get(), names));
    }
    return given.map(names::indexOf);
  }

  /** Builds the model with the family that the job names. */
  public TwoStageModel read(Consumer<String> warnings) {
    return family().read(this, warnings);
  }

  /** Returns how the plans of {@code model}, which was read from this input, are shown. */
  public PlanFormat planFormat(TwoStageModel model) {
    return family().planFormat(this, model);
  }

  private ProblemFamily family() {
    Optional<ProblemFamily> family = ProblemFamilies.named(problem);
    if (family.isEmpty()) {
      List<String> known = ProblemFamilies.all().stream().map(ProblemFamily::name).toList();
      throw new BadInput("unknown problem '" + problem + "'; known: " + String.join(", ", known));
    }
    return family.get();
  }
}
