package dev.recourse.engine.lp;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where each variable stands in a simplex basis. Variables are the columns, and then the rows. */
public final class Basis {
  /** Where one variable stands. */
  public enum State {
    AT_LOWER,
    BASIC,
    AT_UPPER
  }

  private static final State[] STATES = State.values();
  private static final int BYTES_OF_HEADERS = 64;

  private final byte[] states;
  private final float[] weights;

  public Basis(List<State> states) {
    this(states.size(), states::get, new float[0]);
  }

  /**
   * Takes over {@code weights}, which are none or the steepest-edge weights of the basic variables
   * in order. They only speed up the solver that made them, or one on the same matrix.
   */
  @SuppressWarnings("EnumOrdinal") // The order of the states is part of the format.
  public Basis(int variables, IntFunction<State> states, float[] weights) {
    this.states = new byte[variables];
    for (int variable = 0; variable < variables; variable++) {
      this.states[variable] = (byte) states.apply(variable).ordinal();
    }
    this.weights = weights;
  }

  /**
   * Returns the basis with these {@link #codes} and {@link #weights}, unless they are not a
   * basis's. It takes over the arrays.
   */
  public static Optional<Basis> decode(byte[] codes, float[] weights) {
    int basic = 0;
    for (byte code : codes) {
      if (code < 0 || code >= STATES.length) {
        return Optional.empty();
      }
      basic += STATES[code] == State.BASIC ? 1 : 0;
    }
    boolean valid = weights.length == 0 || weights.length == basic;
    for (float weight : weights) {
      valid &= weight >= 0 && Float.isFinite(weight);
    }
    return valid
        ? Optional.of(new Basis(codes.length, variable -> STATES[codes[variable]], weights))
        : Optional.empty();
  }

  /** Returns each variable's state as its place in {@link State}, whose order messages rely on. */
  public byte[] codes() {
    return states.clone();
  }

  public int variables() {
    return states.length;
  }

  public State state(int variable) {
    return STATES[states[variable]];
  }

  public List<State> states() {
    return IntStream.range(0, states.length).mapToObj(this::state).toList();
  }

  public float[] weights() {
    return weights.clone();
  }

  /** Returns about how much memory it takes. */
  public long bytes() {
    return BYTES_OF_HEADERS + states.length + (long) Float.BYTES * weights.length;
  }
}
