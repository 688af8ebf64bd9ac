package dev.recourse.stochastic.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainDecimalsTest {
  private final Random random = new Random(1);

  @Test
  void aNumberIsTheSameDoubleAsJavaReads() {
    List<String> texts =
        new ArrayList<>(
            List.of(
                "-0",
                "9007199254740992",
                "9007199254740993",
                "90071992547409930",
                "1e22",
                "1e23",
                "4.9e-324",
                "2.4703282292062327e-324",
                "2.2250738585072011e-308",
                "1e999",
                "-1e-999"));
    for (int round = 0; round < 20_000; round++) {
      String exponent = "e" + (random.nextInt(61) - 30);
      texts.add(
          drawn("+-", 1)
              + drawn("0123456789", 12)
              + "."
              + drawn("0123456789", 12)
              + (random.nextBoolean() ? exponent : ""));
      texts.add(random.nextLong(1L << 54) + exponent);
      texts.add(Double.toString(Double.longBitsToDouble(random.nextLong())));
    }
    assertThat(texts.stream().filter(PlainDecimalsTest::isMisread)).isEmpty();
  }

  @Test
  void anyOtherTextIsNoNumber() {
    List<String> texts = new ArrayList<>();
    for (int round = 0; round < 20_000; round++) {
      texts.add(drawn("0119..+-eEd, \u0661", 7));
    }
    assertThat(texts.stream().filter(PlainDecimalsTest::isMisread)).isEmpty();
  }

  private static boolean isMisread(String text) {
    double right = Quoting.DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.compare(PlainDecimals.parse(text), right) != 0;
  }

  private String drawn(String characters, int longest) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(longest + 1); left > 0; left--) {
      text.append(characters.charAt(random.nextInt(characters.length())));
    }
    return text.toString();
  }
}
