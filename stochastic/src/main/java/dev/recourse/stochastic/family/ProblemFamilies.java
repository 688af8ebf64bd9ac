package dev.recourse.stochastic.family;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the problem families. */
public final class ProblemFamilies {
  private static final List<ProblemFamily> LISTED =
      ServiceLoader.load(ProblemFamily.class).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(ProblemFamily::name))
          .toList();

  private ProblemFamilies() {}

  /** Returns those that have a service line, by name. */
  public static List<ProblemFamily> listed() {
    return LISTED;
  }

  /** Returns those too that a {@link FamilySource} supplies, which runs code of the user's. */
  public static List<ProblemFamily> all() {
    return Stream.concat(
            LISTED.stream(),
            ServiceLoader.load(FamilySource.class).stream()
                .flatMap(source -> source.get().families().stream()))
        .toList();
  }

  public static Optional<ProblemFamily> named(String name) {
    Predicate<ProblemFamily> hasName = family -> family.name().equals(name);
    return LISTED.stream()
        .filter(hasName)
        .findFirst()
        .or(() -> all().stream().filter(hasName).findFirst());
  }
}
