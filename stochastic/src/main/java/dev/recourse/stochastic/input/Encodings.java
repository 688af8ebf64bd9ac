package dev.recourse.stochastic.input;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Turns bytes into text, however an editor or a spreadsheet has saved them. */
final class Encodings {
  /** UTF-16 without a byte-order mark is known by the zeros among this many bytes. */
  private static final int HEAD = 64;

  private Encodings() {}

  /** Returns the text up to any Ctrl-Z, without byte-order marks, and with LF as line end. */
  static String decode(String file, byte[] bytes) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInput(file, "a workbook or a zip archive; save it as CSV, or unpack it");
    }
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new BadInput(file, "a compressed file; unpack it first");
    }
    String text =
        wide(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> narrow(bytes));
    int end = text.indexOf(0x1A);
    text = (end < 0 ? text : text.substring(0, end)).replace("\uFEFF", "");
    return text.indexOf('\r') < 0
        ? text
        : text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns the same text in UTF-8, which is {@code bytes} itself if they need no change. */
  static byte[] toUtf8(String file, byte[] bytes) {
    for (byte next : bytes) {
      if (next < ' ' && next != '\n' && next != '\t') {
        return decode(file, bytes).getBytes(StandardCharsets.UTF_8);
      }
    }
    return bytes;
  }

  static boolean startsWith(byte[] bytes, int... start) {
    for (int index = 0; index < start.length; index++) {
      if (index >= bytes.length || bytes[index] != (byte) start[index]) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Charset> wide(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    int head = Math.min(HEAD, bytes.length);
    int[] zeros = new int[2];
    for (int index = 0; index < head; index++) {
      zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
    }
    return 4 * Math.abs(zeros[0] - zeros[1]) <= head
        ? Optional.empty()
        : Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  /** What is not UTF-8 is Windows-1252, which includes Latin-1's letters. */
  private static String narrow(byte[] bytes) {
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    String text = new String(bytes, start, bytes.length - start, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 || isUtf8(bytes)
        ? text
        : new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
