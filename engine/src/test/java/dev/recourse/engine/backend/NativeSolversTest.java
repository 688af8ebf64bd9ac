package dev.recourse.engine.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.recourse.engine.SolverFailure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class NativeSolversTest {
  private static final String VERSIONS = "\\[HiGHS \\d+\\.\\d+\\.\\d+, SCIP \\d+\\.\\d+\\.\\d+]";

  @TempDir Path folder;

  /** Checks the solvers twice in a new process, and prints each outcome on a line. */
  static final class TwoChecks {
    private TwoChecks() {}

    public static void main(String[] arguments) {
      for (int attempt = 0; attempt < 2; attempt++) {
        try {
          System.out.println(NativeSolvers.check());
        } catch (SolverFailure e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void namesBothSolversWithTheirVersions() {
    assertThat(NativeSolvers.areInstalled()).isTrue();
    assertThat(NativeSolvers.check().toString()).matches(VERSIONS);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCacheOnANoexecMountGivesWayToTheTemporaryFolder() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("temporary"));

    assertThat(checkTwice(mount(), temporary)).hasSize(2).allMatch(line -> line.matches(VERSIONS));
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void withBothFoldersOnANoexecMountEveryAttemptGetsTheCauseAndTheRemedy() throws Exception {
    String expected =
        ("cannot load the native solvers: the cache folder %1$s/recourse/native is mounted noexec,"
                + " and the temporary folder %1$s is mounted noexec; set XDG_CACHE_HOME to a folder"
                + " that is writable and not mounted noexec")
            .formatted(mount());

    assertThat(checkTwice(mount(), mount())).containsExactly(expected, expected);
  }

  private Path mount() throws IOException {
    return Files.createDirectories(folder.resolve("mount"));
  }

  private List<String> checkTwice(Path cache, Path temporary) throws Exception {
    assumeTrue(withMount("true").start().waitFor() == 0, "this system allows no private mount");
    ProcessBuilder java =
        withMount(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            TwoChecks.class.getName());
    java.environment().put("XDG_CACHE_HOME", cache.toString());
    Process process = java.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.lines().toList();
  }

  /** Returns a command that runs in a mount namespace of its own, with a noexec tmpfs. */
  private ProcessBuilder withMount(String... command) throws IOException {
    String script = "mount -t tmpfs -o noexec tmpfs \"$0\" && exec \"$@\"";
    List<String> words =
        new ArrayList<>(List.of("env", "unshare", "-rm", "sh", "-c", script, mount().toString()));
    words.addAll(List.of(command));
    return new ProcessBuilder(words);
  }
}
