package dev.recourse.stochastic.smps;

import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.recourse.stochastic.input.Unsupported;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, each with the headers that open it in some dialect. */
enum MpsSection {
  OBJSENSE(null, "OBJSENSE OBJSENS OBJSEN"),
  OBJNAME(null, "OBJNAME"),
  ROWS(null, "ROWS"),
  LAZY_ROWS(null, "LAZYCONS DELAYEDROWS"),
  USER_CUTS(null, "USERCUTS MODELCUTS"),
  COLUMNS(null, "COLUMNS"),
  RHS(null, "RHS"),
  RANGES(null, "RANGES"),
  BOUNDS(null, "BOUNDS"),
  QUADRATIC(Unsupported.QUADRATIC, "QUADOBJ QMATRIX QSECTION QCMATRIX"),
  CONE(Unsupported.CONE, "CSECTION"),
  SOS(Unsupported.SOS, "SOS SETS REFROW"),
  INDICATORS(Unsupported.INDICATOR, "INDICATORS"),
  GENERAL(Unsupported.GENERAL, "GENCONS"),
  PIECEWISE(Unsupported.PIECEWISE, "PWLOBJ PWLNAM PWLCON"),
  NONLINEAR(Unsupported.NONLINEAR, "SLPDATA"),
  SCENARIOS(Unsupported.OWN_SCENARIOS, "SCENARIOS");

  private static final Map<String, MpsSection> BY_HEADER =
      Stream.of(values())
          .flatMap(
              section ->
                  Stream.of(section.headers.split(" ")).map(word -> Map.entry(word, section)))
          .collect(toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  /** Why the section is refused unless it is empty. */
  final @Nullable Unsupported unsupported;

  private final String headers;

  MpsSection(@Nullable Unsupported unsupported, String headers) {
    this.unsupported = unsupported;
    this.headers = headers;
  }

  /** Returns the section that a word in upper case opens, if it opens one. */
  static @Nullable MpsSection openedBy(String header) {
    return BY_HEADER.get(header);
  }

  boolean declaresRows() {
    return this == ROWS || this == LAZY_ROWS || this == USER_CUTS;
  }
}
