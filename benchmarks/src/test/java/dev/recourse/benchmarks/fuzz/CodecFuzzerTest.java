package dev.recourse.benchmarks.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecFuzzerTest {
  static Set<String> targets() {
    return CodecFuzzer.TARGETS.keySet();
  }

  /** Fuzzing runs outside CI, and some targets call by reflection, so they could break unseen. */
  @ParameterizedTest
  @MethodSource("targets")
  void aTargetAcceptsItsOwnSeeds(String name) throws Exception {
    FuzzTarget target = CodecFuzzer.TARGETS.get(name).apply(new FuzzSamples(Path.of("..")));

    assertThat(target.seeds())
        .isNotEmpty()
        .allSatisfy(seed -> assertThatCode(() -> target.read(seed)).doesNotThrowAnyException());
  }
}
