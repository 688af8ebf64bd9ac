package dev.recourse.api;

/**
 * Your own kind of input file, for {@code recourse solve FILE --problem NAME} and the other
 * commands.
 *
 * <p>It is found through {@link java.util.ServiceLoader}, so it must be on the class path of every
 * worker.
 */
public interface ProblemReader {
  /** Returns the name that {@code --problem} takes. */
  String name();

  /**
   * Builds the model. Every worker does so again, so it must follow from the input alone.
   *
   * @throws InvalidModelException if the input is at fault
   */
  Model read(ProblemInput input);
}
