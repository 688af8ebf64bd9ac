package dev.recourse.stochastic.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarningsTest {
  @Test
  void keepsEachOnceAndCountsThoseThatItLeavesOut() {
    List<String> told = new ArrayList<>();
    Warnings warnings = new Warnings(told::add);
    IntStream.range(0, 300).forEach(number -> warnings.accept("w" + number / 2));
    assertThat(told).hasSize(100).startsWith("w0", "w1");
    assertThat(warnings.list()).hasSize(101).endsWith("w99", "warnings that are not listed: 50");
  }
}
