package dev.recourse.engine.highs;

import static java.util.Objects.requireNonNull;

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
import java.util.Optional;
import java.util.jar.JarEntry;

/** Unpacks native libraries from the OR-Tools jar, once, into the user's cache folder. */
final class NativeCache {
  private NativeCache() {}

  /**
   * Returns the unpacked library, or nothing if the jar has none of that name for this platform.
   */
  static Optional<Path> unpack(String name) {
    URL resource =
        NativeCache.class.getResource("/ortools-" + Platform.RESOURCE_PREFIX + "/" + name);
    if (resource == null) {
      return Optional.empty();
    }
    try {
      JarEntry entry = ((JarURLConnection) resource.openConnection()).getJarEntry();
      try {
        Path folder = cacheFolder().resolve(Long.toHexString(entry.getCrc()));
        return Optional.of(copy(resource, entry.getSize(), folder.resolve(name)));
      } catch (IOException unwritable) {
        Path folder = Files.createTempDirectory("recourse-native");
        folder.toFile().deleteOnExit();
        folder.resolve(name).toFile().deleteOnExit();
        return Optional.of(copy(resource, entry.getSize(), folder.resolve(name)));
      }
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
  private static Path copy(URL resource, long size, Path target) throws IOException {
    if (Files.isRegularFile(target) && Files.size(target) == size) {
      return target;
    }
    Path folder = Files.createDirectories(requireNonNull(target.getParent()));
    Path partial = Files.createTempFile(folder, "unpacking", null);
    try {
      try (InputStream source = resource.openStream();
          OutputStream sink = Files.newOutputStream(partial)) {
        source.transferTo(sink);
      }
      return Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
