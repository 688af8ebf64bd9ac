package dev.recourse.stochastic.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.option.OptionValues;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmpsFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("a.b.mps"), Smps.PLAIN.core());
    Files.writeString(folder.resolve("a.b.TIM"), Smps.PLAIN.time());
    Files.writeString(folder.resolve("a.b.stoch"), Smps.PLAIN.stoch());
    Files.writeString(folder.resolve("other.txt"), Smps.PLAIN.stoch());
    Files.writeString(folder.resolve("list.smps"), "a.b.mps\r\n\r\na.b.TIM\r\nother.txt\r\n");
  }

  private JobInput read(String name) {
    return SmpsFiles.read(folder.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.b", "a.b.mps", "a.b.TIM", "a.b.stoch", "list.smps"})
  void findsAllThreeFromAnyName(String name) {
    assertThat(Smps.scenarios(read(name).read(warning -> {})))
        .isEqualTo(Smps.scenarios(Smps.PLAIN.read()));
  }

  @Test
  void takesTheCoreAndTimeFilesFromElsewhere() {
    assertThatThrownBy(() -> read("other.txt")).hasMessageContaining("--core-file");
    JobInput input =
        SmpsFiles.read(
            new InputArguments(
                folder.resolve("other.txt"),
                OptionValues.NONE
                    .with(SmpsFamily.CORE_FILE, folder.resolve("a.b.mps"))
                    .with(SmpsFamily.TIME_FILE, folder.resolve("a.b.TIM")),
                false));
    assertThat(input.read(warning -> {}).distribution().count()).isEqualTo(2);
  }

  @Test
  void saysWhichFileIsMissingOrTooLarge() throws IOException {
    assertThatThrownBy(() -> read("none.sto")).hasMessageEndingWith("none.sto: no such file");
    Files.delete(folder.resolve("other.txt"));
    assertThatThrownBy(() -> read("list.smps"))
        .hasMessageEndingWith("list.smps, line 4: no such file: 'other.txt'");
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("a.b.mps").toFile(), "rw")) {
      sparse.setLength(InputFile.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> read("a.b")).hasMessageContaining("larger than the limit");
  }
}
