package dev.recourse.cli.embedded;

import dev.recourse.engine.SolverFailure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes and deletes the folders in which a short-lived broker keeps its data. */
public final class TemporaryFolders {
  private TemporaryFolders() {}

  /** Makes a folder that only this user can read. */
  public static Path create() {
    try {
      return Files.createTempDirectory("recourse-kafka-");
    } catch (IOException e) {
      throw new SolverFailure("cannot make a temporary folder: " + e, e);
    }
  }

  /** Deletes what is left of a folder. */
  public static void delete(Path folder) {
    File[] children = Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child.toPath());
    }
    boolean unused = folder.toFile().delete();
  }
}
