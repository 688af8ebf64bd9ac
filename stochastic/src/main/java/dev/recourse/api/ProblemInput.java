package dev.recourse.api;

import dev.recourse.stochastic.input.InputFile;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The file and the options that a {@link ProblemReader} is given. */
public final class ProblemInput {
  final Set<String> unread;
  private final InputFile file;
  private final Map<String, String> options;

  ProblemInput(InputFile file, Map<String, String> options) {
    this.file = file;
    this.options = options;
    unread = new TreeSet<>(options.keySet());
  }

  /** Returns the file's text, whatever its encoding. */
  public String text() {
    return file.text();
  }

  /** Returns the value of {@code --option NAME=VALUE}. */
  public Optional<String> option(String name) {
    unread.remove(name);
    return Optional.ofNullable(options.get(name));
  }

  /** Returns an exception to throw, which names the file and a line counted from 1. */
  public InvalidModelException error(int line, String cause) {
    return new InvalidModelException(file.name() + ", line " + line + ": " + cause);
  }
}
