package dev.recourse.job;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the family that is to read a user's files, and has it gather them. */
public final class FamilyChoice {
  /** A family that lacks these options only warns of them, since they would change no model. */
  private static final List<Option<?>> HARMLESS =
      List.of(SmpsFamily.CORE_FILE, SmpsFamily.TIME_FILE, InputArguments.NORMALIZE);

  private FamilyChoice() {}

  /**
   * Reads the files.
   *
   * @throws BadInput if the family cannot be recognised, or if an option belongs to another family
   */
  public static JobInput input(InputArguments given, Consumer<String> warnings) {
    ProblemFamily family =
        named(given.options().find(InputArguments.PROBLEM).orElseGet(() -> recognise(given)));
    JobInput input = family.gather(given, warnings);
    Stream.concat(
            Stream.of(InputArguments.READER_OPTION),
            ProblemFamilies.listed().stream().flatMap(other -> other.options().stream()))
        .filter(option -> !takes(family, option) && given.options().has(option))
        .forEach(option -> reportForeign(option, family, warnings));
    return input;
  }

  /** Describes the main files that the families read. */
  public static String mainFiles() {
    return ProblemFamilies.listed().stream()
        .map(ProblemFamily::mainFile)
        .filter(description -> !description.isEmpty())
        .distinct()
        .collect(Collectors.joining("; ", "The model: ", "."));
  }

  /** Returns the names that {@code --problem} takes. */
  static List<String> kinds(List<ProblemFamily> families) {
    return families.stream()
        .filter(family -> !family.mainFile().isEmpty())
        .map(ProblemFamily::name)
        .toList();
  }

  private static ProblemFamily named(String kind) {
    Optional<ProblemFamily> found =
        ProblemFamilies.named(kind).filter(family -> !family.mainFile().isEmpty());
    if (found.isPresent()) {
      return found.get();
    }
    List<String> kinds = kinds(ProblemFamilies.all());
    throw new BadInput(
        "--problem %s is not supported; the kinds of input are %s%s"
            .formatted(kind, String.join(", ", kinds), NearestNames.hint(kind, kinds)));
  }

  /** An input that no family recognises is read as SMPS, whose files may have any ending. */
  private static String recognise(InputArguments given) {
    for (ProblemFamily family : ProblemFamilies.listed()) {
      if (family.isNamedBy(given)) {
        return family.name();
      }
    }
    return Files.isRegularFile(given.path()) ? byContent(given) : SmpsFamily.NAME;
  }

  private static String byContent(InputArguments given) {
    InputFile file = given.mainFile();
    if (file.text().isBlank()) {
      throw new BadInput(file.name(), "the file is empty");
    }
    List<String> possible = new ArrayList<>();
    for (ProblemFamily family : ProblemFamilies.listed()) {
      ProblemFamily.Recognition recognition = family.recognise(file, given);
      if (recognition == ProblemFamily.Recognition.YES) {
        return family.name();
      } else if (recognition == ProblemFamily.Recognition.SHARED_FORMAT) {
        possible.add(family.name());
      }
    }
    if (!possible.isEmpty()) {
      throw new BadInput(
          file.name(),
          "several problems take such a file; choose one with --problem "
              + Quoting.alternatives(possible));
    }
    return SmpsFamily.NAME;
  }

  private static void reportForeign(
      Option<?> option, ProblemFamily chosen, Consumer<String> warnings) {
    if (HARMLESS.contains(option)) {
      warnings.accept(option + " has no effect: this input is read as " + chosen.name());
      return;
    }
    List<String> owners =
        kinds(ProblemFamilies.listed().stream().filter(family -> takes(family, option)).toList());
    String owner =
        owners.isEmpty()
            ? "a problem reader of your own"
            : "--problem " + Quoting.alternatives(owners);
    throw new BadInput(
        option + " is for " + owner + ", and this input is read as " + chosen.name());
  }

  private static boolean takes(ProblemFamily family, Option<?> option) {
    return family.options().stream().anyMatch(own -> own.name().equals(option.name()));
  }
}
