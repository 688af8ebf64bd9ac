package dev.recourse.benchmarks.fuzz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A reader under test, and the valid inputs from which the fuzzer starts. */
interface FuzzTarget {
  List<byte[]> seeds() throws Exception;

  /** Reads one input. It may throw {@code BadInput} or {@code BadMessage}, and nothing else. */
  void read(byte[] bytes) throws Exception;

  /** Reports a finding unless two values are equal. */
  static void requireEqual(Object expected, Object actual) {
    if (!Objects.deepEquals(expected, actual)) {
      throw new AssertionError("expected " + expected + ", and got " + actual);
    }
  }

  /** Returns an input whose first byte chooses the case, such as the model that a plan is for. */
  static byte[] withCase(int index, byte[] content) {
    return ByteBuffer.allocate(1 + content.length).put((byte) index).put(content).array();
  }

  /** Returns the case that the first byte chooses. */
  static <T> T caseOf(byte[] bytes, List<T> cases) {
    return cases.get(bytes.length == 0 ? 0 : Byte.toUnsignedInt(bytes[0]) % cases.size());
  }

  static byte[] withoutCase(byte[] bytes) {
    return Arrays.copyOfRange(bytes, Math.min(1, bytes.length), bytes.length);
  }
}
