package dev.recourse.engine.natives;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.recourse.engine.SolverFailure;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the native methods of a class to a solver's library, through JNA. */
public final class NativeBinding {
  /** The property that names the folder in which JNA first looks for its own native library. */
  private static final String JNA_FOLDER = "jna.boot.library.path";

  private static boolean jnaStarted;

  /** A class whose initialisation has failed never says why again, so the first error is kept. */
  private static @Nullable String jnaFailure;

  private NativeBinding() {}

  /**
   * Loads a library of the OR-Tools jar. After a failure it may be called again.
   *
   * @param solver its name in messages
   * @param needed the libraries to load before it, where the jar has them
   * @throws SolverFailure if the platform has no such library, or it cannot be loaded
   */
  public static synchronized void bind(
      Class<?> api, String solver, String name, List<String> needed) {
    String missing = "this installation has no %s for the platform %s";
    Path library =
        NativeCache.unpack(name)
            .orElseThrow(
                () -> new SolverFailure(missing.formatted(solver, Platform.RESOURCE_PREFIX)));
    startJna();
    try {
      for (String other : needed) {
        NativeCache.unpack(other).ifPresent(path -> System.load(path.toString()));
      }
      Native.register(api, NativeLibrary.getInstance(library.toString()));
    } catch (LinkageError e) {
      throw failure(library.toString(), e);
    }
  }

  /** Left to itself, JNA would unpack its library without asking whether the folder can run it. */
  private static void startJna() {
    if (!jnaStarted && jnaFailure == null) {
      String name = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
      URL resource = Platform.class.getResource(Platform.RESOURCE_PREFIX + "/" + name);
      boolean directed = resource != null && System.getProperty(JNA_FOLDER) == null;
      if (resource != null && directed) {
        System.setProperty(JNA_FOLDER, String.valueOf(NativeCache.unpack(resource).getParent()));
      }
      try {
        // The first use of the class loads the library.
        jnaStarted = Native.POINTER_SIZE > 0;
      } catch (LinkageError e) {
        jnaFailure = failure("JNA, which calls the native solvers", e).getMessage();
      } finally {
        if (directed) {
          System.clearProperty(JNA_FOLDER);
        }
      }
    }
    if (jnaFailure != null) {
      throw new SolverFailure(jnaFailure);
    }
  }

  /** JNA lists every place that it has tried, over many lines. */
  private static SolverFailure failure(String what, LinkageError error) {
    Throwable cause = error.getCause() == null ? error : error.getCause();
    List<String> lines = String.valueOf(cause.getMessage()).lines().limit(2).toList();
    return new SolverFailure("cannot load " + what + ": " + String.join(" ", lines), error);
  }
}
