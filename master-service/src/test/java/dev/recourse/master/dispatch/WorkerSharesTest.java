package dev.recourse.master.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerSharesTest {
  @ParameterizedTest
  @CsvSource({
    "12, 100 100, 4",
    "12, 1 100, 6",
    "12, 1 1, 10",
    "12, 5 5, 4",
    "1, 9 9 9, 1",
    "0, 3, 0"
  })
  void aJobGetsAnEqualPartAndWhatOthersLeave(int total, String others, int expected) {
    WorkerShares shares = new WorkerShares();
    WorkerShares.Claimant job = () -> 1000;
    shares.add(job);
    Stream.of(others.split(" ")).forEach(demand -> shares.add(() -> Integer.parseInt(demand)));
    assertThat(shares.part(job, total)).isEqualTo(expected);
  }
}
