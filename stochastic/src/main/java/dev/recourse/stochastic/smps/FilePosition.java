package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.BadInput;

/** Where a reader is in its file. */
interface FilePosition {
  /** Returns the line, counted from 1. */
  int number();

  BadInput errorAt(int line, String cause);

  void warnAt(int line, String message);

  default BadInput error(String cause) {
    return errorAt(number(), cause);
  }
}
