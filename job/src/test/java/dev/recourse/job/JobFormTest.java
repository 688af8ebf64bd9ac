package dev.recourse.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.stochastic.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFormTest {
  private static Job read(String words) throws IOException {
    return JobForm.read(
        Map.of("roads.csv", Files.readAllBytes(Path.of("../examples/roads.csv"))),
        Map.of(
            "problem",
            List.of("deadline-path"),
            "deadline",
            List.of(""),
            "options",
            List.of(words)));
  }

  @Test
  void wordsAreReadAsOnACommandLine() throws IOException {
    Job job =
        read(
            "--name 'a b' --gap=0.5 --two-way --saa=false --neighbors 3 --source=\"x=y\" --time-limit 2m");

    assertThat(job.name()).isEqualTo("a b");
    assertThat(job.gap()).isEqualTo(0.5);
    assertThat(job.seconds()).isEqualTo(120);
    assertThat(job.request().sampling()).isEmpty();
    assertThat(job.input().options())
        .isEqualTo(Map.of("two-way", "true", "neighbours", "3", "source", "x=y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--gap|--gap needs a value",
        "--name --saa|--name needs a value",
        "--gap 0 --gap 1|--gap is given twice",
        "--problem mps|--problem is given twice",
        "--gapp 0|did you mean '--gap'",
        "stray|no option 'stray'",
        "--json out.json|no option '--json'",
        "--saa=perhaps|--saa takes true or false",
        "--gap 2|--gap takes a number from 0 to 1, not '2'",
        "--node-limit 1.5|--node-limit takes a whole number from 0",
        "--node-limit 1e999|--node-limit takes a whole number from 0",
        "--seed x|--seed takes a whole number",
        "--samples 5|--samples needs --saa",
        "--stranded-cost 1|--stranded-cost is for --problem failure-path",
        "--option a=b|--option is for a problem reader of your own"
      })
  void aFaultIsNamed(String words, String cause) {
    assertThatThrownBy(() -> read(words)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
  }
}
