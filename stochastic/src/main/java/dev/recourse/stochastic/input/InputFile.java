package dev.recourse.stochastic.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The content of one input file. */
public final class InputFile {
  /** The largest file that is read. */
  public static final long MOST_BYTES = 256L << 20;

  /** A file is held as bytes and as text, and then as a model. */
  private static final int HEAP_A_BYTE = 4;

  private static final int BUFFER = 1 << 16;

  private final String name;
  private final byte[] content;

  /** Takes over {@code content}. The name is for messages only, and is never opened. */
  public InputFile(String name, byte[] content) {
    this.name = name;
    this.content = content;
  }

  public static InputFile ofText(String name, String text) {
    return new InputFile(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Reads a file, unpacked if it is gzipped, or says why not. */
  public static InputFile read(Path path) {
    String name = path.toString();
    try {
      if (!Files.isRegularFile(path)) {
        throw new BadInput(name, Files.exists(path) ? "not a regular file" : "no such file");
      }

      byte[] bytes = readInParts(path);
      return new InputFile(
          name, Encodings.startsWith(bytes, 0x1F, 0x8B) ? unpacked(name, bytes) : bytes);
    } catch (AccessDeniedException e) {
      throw new BadInput(name, "permission denied");
    } catch (IOException e) {
      throw new BadInput(name, "cannot be read: " + e.getMessage());
    }
  }

  /** One read of a whole file would go through a second buffer of its size, outside the heap. */
  private static byte[] readInParts(Path path) throws IOException {
    long size = Files.size(path);
    requireRoom(path.toString(), size);
    byte[] bytes = new byte[(int) size];
    try (InputStream in = Files.newInputStream(path)) {
      int filled = 0;
      for (int read = 1; read > 0 && filled < bytes.length; filled += read) {
        read = in.readNBytes(bytes, filled, Math.min(BUFFER, bytes.length - filled));
      }
      // Some file systems do not give the true size.
      boolean whole = filled == bytes.length && in.read() < 0;
      return whole ? bytes : Files.readAllBytes(path);
    }
  }

  /** The first pass keeps nothing, so that a small file cannot claim much memory. */
  private static byte[] unpacked(String name, byte[] packed) {
    try (InputStream counted = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER);
        InputStream kept = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
      byte[] buffer = new byte[BUFFER];
      long size = 0;
      for (int read = 0; read >= 0; read = counted.read(buffer)) {
        size += read;
        requireRoom(name + " (unpacked)", size);
      }
      byte[] bytes = new byte[(int) size];
      kept.readNBytes(bytes, 0, bytes.length);
      return bytes;
    } catch (IOException e) {
      throw new BadInput(name, "a gzip file that is damaged or cut short");
    }
  }

  private static void requireRoom(String name, long bytes) {
    if (bytes > MOST_BYTES) {
      throw new BadInput(name, "larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
    }
    if (bytes > Runtime.getRuntime().maxMemory() / HEAP_A_BYTE) {
      throw new BadInput(
          name,
          "larger than a quarter of the memory; allow more with, for example, JAVA_OPTS=-Xmx8g");
    }
  }

  public String name() {
    return name;
  }

  /** Returns an error in the file as a whole, which names no line. */
  public BadInput error(String cause) {
    return new BadInput(name, cause);
  }

  public boolean isCsv() {
    return name.toLowerCase(Locale.ROOT).endsWith(".csv");
  }

  public InputFile withName(String other) {
    return new InputFile(other, content);
  }

  public ByteBuffer content() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }

  /** Returns the start of the text, which shows the format without the cost of the whole. */
  public String head() {
    return Encodings.decode(name, Arrays.copyOf(content, Math.min(content.length, BUFFER)));
  }

  /** Returns the text that every reader sees, as {@link Encodings} has it. */
  public String text() {
    return Encodings.decode(name, content);
  }

  /** Returns that text in UTF-8. The array may be the file's own, and must not be changed. */
  public byte[] utf8() {
    return Encodings.toUtf8(name, content);
  }
}
