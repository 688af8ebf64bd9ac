package dev.recourse.master.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CheckpointRestTest {
  private static final long MILLISECOND = 1_000_000;

  private final CheckpointRest rest = new CheckpointRest();

  @Test
  void oneSlowWriteDelaysNothing() {
    assertThat(rest.after(10_400 * MILLISECOND)).isZero();
    assertThat(rest.after(20 * MILLISECOND)).isEqualTo(200 * MILLISECOND);
    assertThat(rest.after(10_400 * MILLISECOND)).isEqualTo(200 * MILLISECOND);
  }

  @Test
  void writesThatStaySlowAreSpacedOutByHalfAMinuteAtMost() {
    rest.after(2000 * MILLISECOND);
    assertThat(rest.after(2000 * MILLISECOND)).isEqualTo(20_000 * MILLISECOND);
    rest.after(60_000 * MILLISECOND);
    assertThat(rest.after(60_000 * MILLISECOND)).isEqualTo(30_000 * MILLISECOND);
  }
}
