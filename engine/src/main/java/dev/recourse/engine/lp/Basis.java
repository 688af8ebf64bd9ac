package dev.recourse.engine.lp;

import java.util.List;

/**
 * Where each variable stands in a simplex basis. Variables are the columns, and then the rows.
 *
 * @param states one for each variable
 */
public record Basis(List<State> states) {
  /** Where one variable stands. */
  public enum State {
    AT_LOWER,
    BASIC,
    AT_UPPER
  }

  public Basis {
    states = List.copyOf(states);
  }
}
