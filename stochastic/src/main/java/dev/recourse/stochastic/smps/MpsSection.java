package dev.recourse.stochastic.smps;

import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.recourse.stochastic.input.UnsupportedFeatures;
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
  QUADRATIC(UnsupportedFeatures.QUADRATIC, "QUADOBJ QMATRIX QSECTION QCMATRIX"),
  CONE(UnsupportedFeatures.CONE, "CSECTION"),
  SOS(UnsupportedFeatures.SOS, "SOS SETS REFROW"),
  INDICATORS(UnsupportedFeatures.INDICATOR, "INDICATORS"),
  GENERAL(UnsupportedFeatures.GENERAL, "GENCONS"),
  PIECEWISE(UnsupportedFeatures.PIECEWISE, "PWLOBJ PWLNAM PWLCON"),
  NONLINEAR(UnsupportedFeatures.NONLINEAR, "SLPDATA"),
  SCENARIOS(UnsupportedFeatures.OWN_SCENARIOS, "SCENARIOS");

  private static final Map<String, MpsSection> BY_HEADER =
      Stream.of(values())
          .flatMap(
              section ->
                  Stream.of(section.headers.split(" ")).map(word -> Map.entry(word, section)))
          .collect(toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  /** Why the section is refused unless it is empty. */
  final @Nullable UnsupportedFeatures unsupported;

  private final String headers;

  MpsSection(@Nullable UnsupportedFeatures unsupported, String headers) {
    this.unsupported = unsupported;
    this.headers = headers;
  }

  /** Returns the section that a word in upper case opens, if it opens one. */
  static @Nullable MpsSection openedBy(String header) {
    return BY_HEADER.get(header);
  }
}
