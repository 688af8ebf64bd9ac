package dev.recourse.engine.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.recourse.engine.SolverFailure;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCacheTest {
  private static final byte[] CONTENT = {1, 2, 3};

  @TempDir Path folder;
  private URL library;
  private Path cache;
  private Path temporary;

  @BeforeEach
  void packALibrary() throws IOException {
    Path jar = folder.resolve("libraries.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("platform/solver.so"));
      out.write(CONTENT);
    }
    library = URI.create("jar:" + jar.toUri() + "!/platform/solver.so").toURL();
    cache = folder.resolve("cache");
    temporary = Files.createDirectory(folder.resolve("temporary"));
  }

  private Path unpack(LibraryFolder... folders) {
    return NativeCache.unpack(library, false, List.of(folders));
  }

  private static LibraryFolder noexec(Path path, boolean temporary) {
    assumeTrue(path.getFileSystem().supportedFileAttributeViews().contains("posix"));
    return new LibraryFolder(path, temporary, file -> false);
  }

  @Test
  void theCacheIsEnoughAndAFileThatWasCutShortIsReplaced() throws IOException {
    Path first = unpack(LibraryFolder.cache(cache), noexec(temporary, true));
    Files.write(first, new byte[1]);

    assertThat(unpack(LibraryFolder.cache(cache))).isEqualTo(first).hasBinaryContent(CONTENT);
    assertThat(first).startsWith(cache);
  }

  @Test
  void aFileThatAnEarlierReleaseCachedIsNotTakenForOneOnANoexecMount() {
    Path cached = unpack(LibraryFolder.cache(cache));
    cached.toFile().setExecutable(false, false);

    assertThat(unpack(LibraryFolder.cache(cache))).isEqualTo(cached);
  }

  @Test
  void aNoexecCacheIsPassedOverEvenIfItHasTheLibrary() {
    unpack(LibraryFolder.cache(cache));

    assertThat(unpack(noexec(cache, false), LibraryFolder.temporary(temporary)))
        .startsWith(temporary)
        .hasBinaryContent(CONTENT);
  }

  @Test
  void aFailureNamesEachFolderItsCauseAndTheRemedy() throws IOException {
    Files.createFile(cache);

    assertThatThrownBy(() -> unpack(LibraryFolder.cache(cache), noexec(temporary, true)))
        .isInstanceOf(SolverFailure.class)
        .hasMessageContainingAll(
            "the cache folder " + cache + " cannot be written",
            "the temporary folder " + temporary + " is mounted noexec",
            "set XDG_CACHE_HOME");
  }
}
