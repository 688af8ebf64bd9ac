package dev.recourse.stochastic.input;

/** What model files can say and Recourse cannot solve, so that each format refuses it alike. */
public enum UnsupportedFeatures {
  QUADRATIC("quadratic terms", "the model must be linear"),
  CONE("cone constraints", "the model must be linear"),
  NONLINEAR("nonlinear formulas", "the model must be linear"),
  SOS("special ordered sets (SOS)", "write them with binary variables"),
  INDICATOR("indicator constraints", "write each as a row with a big M"),
  SEMI_CONTINUOUS("semi-continuous variables", "write each with a binary variable and two rows"),
  SEMI_INTEGER("semi-integer variables", "write each with a binary variable and two rows"),
  PARTIAL_INTEGER("partial integer variables", "write them with binary variables"),
  GENERAL("general constraints, such as MIN, ABS and OR,", "write them as linear rows"),
  PIECEWISE("piecewise-linear functions", "write them as linear rows"),
  SEVERAL_OBJECTIVES("several objectives", "write their weighted sum as one"),
  OWN_SCENARIOS("scenarios within the model's file", "list them in a --scenario-table");

  private final String what;
  private final String remedy;

  UnsupportedFeatures(String what, String remedy) {
    this.what = what;
    this.remedy = remedy;
  }

  /** Returns the cause of the refusal, given what in the file shows it. */
  public String shownBy(String evidence) {
    return what + " are not supported, and the file has " + evidence + "; " + remedy;
  }
}
