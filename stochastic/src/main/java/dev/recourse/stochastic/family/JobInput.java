package dev.recourse.stochastic.family;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.model.TwoStageModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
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

  public InputFile file(String role) {
    InputFile file = files.get(role);
    if (file == null) {
      throw new BadInput("the job has no " + role + " file");
    }
    return file;
  }

  /** Builds the model with the family that the job names. */
  public TwoStageModel read(Consumer<String> warnings) {
    return family().read(this, warnings);
  }

  /** Returns {@link ProblemFamily#positions}. */
  public Map<String, Position> positions() {
    return family().positions(this);
  }

  private ProblemFamily family() {
    List<String> known = new ArrayList<>();
    Iterable<ProblemFamily> supplied =
        () ->
            ServiceLoader.load(FamilySource.class).stream()
                .flatMap(source -> source.get().families().stream())
                .iterator();
    for (Iterable<ProblemFamily> families :
        List.of(ServiceLoader.load(ProblemFamily.class), supplied)) {
      for (ProblemFamily family : families) {
        if (family.name().equals(problem)) {
          return family;
        }
        known.add(family.name());
      }
    }
    throw new BadInput("unknown problem '" + problem + "'; known: " + String.join(", ", known));
  }
}
