package dev.recourse.engine.natives;

import com.sun.jna.Platform;
import dev.recourse.engine.SolverFailure;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Unpacks native libraries from their jars, once, into the first folder that can run them. */
public final class NativeCache {
  private static final List<LibraryFolder> FOLDERS =
      List.of(
          LibraryFolder.cache(cacheFolder()),
          LibraryFolder.temporary(Path.of(System.getProperty("java.io.tmpdir"))));

  private NativeCache() {}

  /** Returns a library of the OR-Tools jar, or nothing if the jar lacks it for this platform. */
  static Optional<Path> unpack(String name) {
    return orTools(name).map(resource -> unpack(resource, false, FOLDERS));
  }

  /** Returns a library of the OR-Tools jar, with all of the platform's others beside it. */
  public static Optional<Path> unpackWithOthers(String name) {
    return orTools(name).map(resource -> unpack(resource, true, FOLDERS));
  }

  /** Returns whether the OR-Tools jar has libraries for this platform. */
  public static boolean hasLibraries() {
    return orTools("").isPresent();
  }

  /** Returns a library of any jar. */
  static Path unpack(URL resource) {
    return unpack(resource, false, FOLDERS);
  }

  /**
   * Unpacks a library, and if asked the others of its folder in the jar.
   *
   * @throws SolverFailure if none of the folders will do, with the cause for each and the remedy
   */
  static Path unpack(URL resource, boolean others, List<LibraryFolder> folders) {
    JarFile jar;
    JarEntry library;
    try {
      if (!(resource.openConnection() instanceof JarURLConnection connection)) {
        throw new IOException("it is not in a jar");
      }
      jar = connection.getJarFile();
      library = connection.getJarEntry();
    } catch (IOException e) {
      throw new SolverFailure("cannot unpack " + resource + ": " + e.getMessage(), e);
    }

    String prefix = library.getName().substring(0, library.getName().lastIndexOf('/') + 1);
    List<JarEntry> beside =
        others
            ? jar.stream()
                .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
                .toList()
            : List.of();
    String version = Long.toHexString(library.getCrc());
    StringBuilder causes = new StringBuilder();
    for (LibraryFolder folder : folders) {
      try {
        for (JarEntry entry : beside) {
          folder.put(jar, entry, version);
        }
        return folder.put(jar, library, version);
      } catch (IOException e) {
        causes.append(causes.isEmpty() ? "" : ", and ").append(folder.explain(e));
      }
    }
    throw new SolverFailure(
        "cannot load the native solvers: "
            + causes
            + "; set XDG_CACHE_HOME to a folder that is writable and not mounted noexec");
  }

  private static Optional<URL> orTools(String name) {
    return Optional.ofNullable(
        NativeCache.class.getResource("/ortools-" + Platform.RESOURCE_PREFIX + "/" + name));
  }

  private static Path cacheFolder() {
    String configured = System.getenv("XDG_CACHE_HOME");
    Path base =
        configured == null || configured.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    return base.resolve("recourse").resolve("native");
  }
}
