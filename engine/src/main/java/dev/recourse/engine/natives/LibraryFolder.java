package dev.recourse.engine.natives;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** A folder that native libraries may be unpacked into, if it is writable and lets them run. */
final class LibraryFolder {
  private static final class NoexecMount extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final Path path;
  private final boolean temporary;
  private final Predicate<Path> mayRun;

  /** Other users can write to a temporary folder, so a process makes a private one inside it. */
  private @Nullable Path own;

  /** Takes the system's answer to whether a file may be run as {@code mayRun}. */
  LibraryFolder(Path path, boolean temporary, Predicate<Path> mayRun) {
    this.path = path.toAbsolutePath();
    this.temporary = temporary;
    this.mayRun = mayRun;
  }

  /** Returns a folder whose files are kept for later runs. */
  static LibraryFolder cache(Path path) {
    return new LibraryFolder(path, false, Files::isExecutable);
  }

  /** Returns a folder whose files are deleted when the process exits. */
  static LibraryFolder temporary(Path path) {
    return new LibraryFolder(path, true, Files::isExecutable);
  }

  /**
   * Returns the entry as a file that can be loaded, in the subfolder {@code version}. It is copied
   * through a rename, so that processes starting together never see half a file.
   */
  synchronized Path put(JarFile jar, JarEntry entry, String version) throws IOException {
    Path folder = root().resolve(version);
    Path target = folder.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
    if (Files.isReadable(target) && Files.size(target) == entry.getSize()) {
      requireRunnable(target);
      return target;
    }

    Files.createDirectories(folder);
    if (temporary) {
      folder.toFile().deleteOnExit();
      target.toFile().deleteOnExit();
    }
    Path partial = Files.createTempFile(folder, "unpacking", null);
    try {
      requireRunnable(partial);
      try (InputStream source = jar.getInputStream(entry);
          OutputStream sink = Files.newOutputStream(partial)) {
        source.transferTo(sink);
      }
      return Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Returns a clause that names the folder, and says why {@link #put} failed. */
  String explain(IOException failure) {
    String folder = (temporary ? "the temporary folder " : "the cache folder ") + path;
    return failure instanceof NoexecMount
        ? folder + " is mounted noexec"
        : folder + " cannot be written (" + reason(failure) + ")";
  }

  private Path root() throws IOException {
    if (!temporary) {
      return path;
    }
    // A cleaner of old temporary files may have removed it.
    if (own == null || !Files.isDirectory(own)) {
      own = Files.createTempDirectory(path, "recourse-native");
      own.toFile().deleteOnExit();
    }
    return own;
  }

  /**
   * On a noexec mount the system says that a file may not be run even though its permissions allow
   * it. Where those cannot be set, nothing is known, and the library is given its chance to load.
   */
  private void requireRunnable(Path file) throws IOException {
    if (mayRun.test(file)) {
      return;
    }
    file.toFile().setExecutable(true, false);
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view != null
        && view.readAttributes().permissions().contains(PosixFilePermission.OWNER_EXECUTE)
        && !mayRun.test(file)) {
      throw new NoexecMount();
    }
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    } else if (failure instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    return String.valueOf(
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
  }
}
