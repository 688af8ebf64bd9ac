package dev.recourse.stochastic.family;

import dev.recourse.stochastic.option.Option;
import java.util.List;

/** A family that reads a user's files. It states its name, main file and options once. */
public abstract class FileFamily implements ProblemFamily {
  private final String name;
  private final String mainFile;
  private final List<Option<?>> options;

  protected FileFamily(String name, String mainFile, List<Option<?>> options) {
    this.name = name;
    this.mainFile = mainFile;
    this.options = options;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String mainFile() {
    return mainFile;
  }

  @Override
  public final List<Option<?>> options() {
    return options;
  }
}
