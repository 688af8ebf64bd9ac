package dev.recourse.stochastic.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The content of one input file. */
public final class InputFile {
  /** The largest file that is read. */
  public static final long MOST_BYTES = 256L << 20;

  private final String name;
  private final byte[] content;

  /** Takes over {@code content}. The name is for messages only, and is never opened. */
  public InputFile(String name, byte[] content) {
    this.name = name;
    this.content = content;
  }

  /** Reads a file, or says why not. */
  public static InputFile read(Path path) {
    String name = path.toString();
    try {
      if (!Files.isRegularFile(path)) {
        throw new BadInput(name, Files.exists(path) ? "not a regular file" : "no such file");
      }
      if (Files.size(path) > MOST_BYTES) {
        throw new BadInput(name, "larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
      }
      return new InputFile(name, Files.readAllBytes(path));
    } catch (AccessDeniedException e) {
      throw new BadInput(name, "permission denied");
    } catch (IOException e) {
      throw new BadInput(name, "cannot be read: " + e.getMessage());
    }
  }

  public String name() {
    return name;
  }

  public InputFile withName(String other) {
    return new InputFile(other, content);
  }

  public ByteBuffer content() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }

  /**
   * Returns the text: UTF-16 after its byte-order mark, else UTF-8 where that is valid, else
   * Latin-1. It has no byte-order mark, and ends before any Ctrl-Z.
   */
  public String text() {
    String text;
    if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
      text = new String(content, StandardCharsets.UTF_16);
    } else if (startsWith(0x1F, 0x8B) || startsWith('P', 'K', 3, 4)) {
      throw new BadInput(name, "a compressed file; unpack it first");
    } else {
      int start = startsWith(0xEF, 0xBB, 0xBF) ? 3 : 0;
      text = new String(content, start, content.length - start, StandardCharsets.UTF_8);
      if (text.indexOf('\uFFFD') >= 0) {
        text = new String(content, start, content.length - start, StandardCharsets.ISO_8859_1);
      }
    }
    int end = text.indexOf(0x1A);
    return end < 0 ? text : text.substring(0, end);
  }

  private boolean startsWith(int... bytes) {
    for (int index = 0; index < bytes.length; index++) {
      if (index >= content.length || content[index] != (byte) bytes[index]) {
        return false;
      }
    }
    return true;
  }
}
