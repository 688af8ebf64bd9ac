package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.BadInput;
import java.util.function.Consumer;

/** Where a reader is in its file, so that its errors and warnings can name the line. */
abstract class FilePosition {
  final String file;

  /** The line, counted from 1. */
  int number;

  private final Consumer<String> warnings;

  FilePosition(String file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  BadInput error(String cause) {
    return errorAt(number, cause);
  }

  BadInput errorAt(int line, String cause) {
    return new BadInput(file, line, cause);
  }

  void warnAt(int line, String message) {
    warnings.accept(file + ", line " + line + ": " + message);
  }
}
