package dev.recourse.stochastic.method;

/** How strongly a method asks to be chosen, from the weakest claim to the strongest. */
public enum MethodClaim {
  /** It runs only if the user names it. */
  NONE,
  LAST_RESORT,
  SLOW,
  FAIR,
  FAST,
  FASTEST,

  /** The model or the options were made for it. */
  EXCLUSIVE
}
