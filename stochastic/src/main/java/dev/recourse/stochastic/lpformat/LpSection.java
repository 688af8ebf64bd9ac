package dev.recourse.stochastic.lpformat;

import dev.recourse.stochastic.input.UnsupportedFeatures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, each with the keywords that open it in some dialect. */
enum LpSection {
  MINIMIZE(null, "minimize,minimise,minimum,min"),
  MAXIMIZE(null, "maximize,maximise,maximum,max"),
  CONSTRAINTS(null, "subject to,such that,subjectto,suchthat,st,s.t.,st.,s.t"),
  LAZY_CONSTRAINTS(null, "lazy constraints,delayed rows"),
  USER_CUTS(null, "user cuts,model cuts"),
  BOUNDS(null, "bounds,bound"),
  GENERALS(null, "generals,general,gens,gen"),
  INTEGERS(null, "integers,integer,ints,int"),
  BINARIES(null, "binaries,binary,bins,bin"),
  SEMI_CONTINUOUS(
      UnsupportedFeatures.SEMI_CONTINUOUS,
      "semi-continuous,semi continuous,semicontinuous,semis,semi,s.c."),
  SEMI_INTEGER(UnsupportedFeatures.SEMI_INTEGER, "semi-integer,semi integer,semi integers,s.i."),
  PARTIAL_INTEGER(UnsupportedFeatures.PARTIAL_INTEGER, "partial integer,partial integers,p.i."),
  SOS(UnsupportedFeatures.SOS, "sos,sos1,sos2"),
  GENERAL_CONSTRAINTS(
      UnsupportedFeatures.GENERAL, "general constraints,general constraint,gencons,g.c."),
  PIECEWISE(UnsupportedFeatures.PIECEWISE, "pwlobj,pwl"),
  SCENARIO(UnsupportedFeatures.OWN_SCENARIOS, "scenario"),
  END(null, "end");

  /** Why the section is refused unless it is empty. */
  final @Nullable UnsupportedFeatures unsupported;

  private final String keywords;

  LpSection(@Nullable UnsupportedFeatures unsupported, String keywords) {
    this.unsupported = unsupported;
    this.keywords = keywords;
  }

  /** Returns the keywords in lower case, with one blank between two words. */
  List<String> keywords() {
    return List.of(keywords.split(","));
  }

  boolean isObjective() {
    return this == MINIMIZE || this == MAXIMIZE;
  }

  boolean listsNames() {
    return this == GENERALS || this == INTEGERS || this == BINARIES || unsupported != null;
  }
}
