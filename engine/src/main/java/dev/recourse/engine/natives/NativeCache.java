package dev.recourse.engine.natives;

import com.sun.jna.Platform;
import dev.recourse.engine.SolverFailure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Unpacks native libraries from the OR-Tools jar, once, into the user's cache folder. */
public final class NativeCache {
  private NativeCache() {}

  /** Returns the unpacked library, or nothing if the jar lacks it for this platform. */
  public static Optional<Path> unpack(String name) {
    return unpack(name, false);
  }

  /** Does the same, and puts all of the platform's other libraries beside it. */
  public static Optional<Path> unpackWithOthers(String name) {
    return unpack(name, true);
  }

  private static Optional<Path> unpack(String name, boolean others) {
    String prefix = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL resource = NativeCache.class.getResource("/" + prefix + name);
    if (resource == null) {
      return Optional.empty();
    }
    try {
      JarURLConnection connection = (JarURLConnection) resource.openConnection();
      JarFile jar = connection.getJarFile();
      List<JarEntry> entries =
          others
              ? jar.stream()
                  .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
                  .toList()
              : List.of(connection.getJarEntry());
      Path folder = cacheFolder().resolve(Long.toHexString(connection.getJarEntry().getCrc()));
      try {
        for (JarEntry entry : entries) {
          copy(jar, entry, folder);
        }
      } catch (IOException unwritable) {
        folder = Files.createTempDirectory("recourse-native");
        folder.toFile().deleteOnExit();
        for (JarEntry entry : entries) {
          copy(jar, entry, folder).toFile().deleteOnExit();
        }
      }
      return Optional.of(folder.resolve(name));
    } catch (IOException e) {
      throw new SolverFailure("cannot unpack " + name + ": " + e.getMessage(), e);
    }
  }

  private static Path cacheFolder() {
    String configured = System.getenv("XDG_CACHE_HOME");
    Path base =
        configured == null || configured.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    return base.resolve("recourse").resolve("native").toAbsolutePath();
  }

  /** Copies through a rename, so that processes starting together never see half a file. */
  private static Path copy(JarFile jar, JarEntry entry, Path folder) throws IOException {
    Path target = folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
    if (Files.isRegularFile(target) && Files.size(target) == entry.getSize()) {
      return target;
    }
    Files.createDirectories(folder);
    Path partial = Files.createTempFile(folder, "unpacking", null);
    try {
      try (InputStream source = jar.getInputStream(entry);
          OutputStream sink = Files.newOutputStream(partial)) {
        source.transferTo(sink);
      }
      return Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
