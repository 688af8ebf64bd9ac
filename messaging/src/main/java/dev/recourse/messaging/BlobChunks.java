package dev.recourse.messaging;

import com.google.protobuf.ByteString;
import dev.recourse.proto.v1.BlobChunk;
import dev.recourse.proto.v1.BlobManifest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The stored form of a blob: deflated, cut into chunks, and checked by its hash. */
public final class BlobChunks {
  /** Below the record size that a broker takes by default. */
  private static final int CHUNK_BYTES = 512 << 10;

  private BlobChunks() {}

  /** Returns the SHA-256, in hexadecimal. */
  public static String hash(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }

  /** Returns the chunks, each of at most {@code mostBytes}. */
  static List<BlobChunk> split(byte[] content, int mostBytes) {
    int chunkBytes = Math.min(CHUNK_BYTES, mostBytes);
    ByteString.Output deflated = ByteString.newOutput();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(deflated, deflater)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    ByteString bytes = deflated.toByteString();
    List<BlobChunk> chunks = new ArrayList<>();
    for (int start = 0; start < bytes.size(); start += chunkBytes) {
      chunks.add(
          BlobChunk.newBuilder()
              .setFormatVersion(FormatVersion.VERSION)
              .setIndex(chunks.size())
              .setData(bytes.substring(start, Math.min(start + chunkBytes, bytes.size())))
              .build());
    }
    return chunks;
  }

  /** Returns the part of a manifest that does not depend on where the chunks are. */
  static BlobManifest.Builder manifest(byte[] content, List<BlobChunk> chunks) {
    return BlobManifest.newBuilder()
        .setFormatVersion(FormatVersion.VERSION)
        .setHash(hash(content))
        .setChunks(chunks.size())
        .setSize(content.length);
  }

  /** Puts a blob together from its chunks, in any order and perhaps repeated. */
  static byte[] join(BlobManifest manifest, List<BlobChunk> chunks) throws BadMessage {
    if (manifest.getSize() < 0) {
      throw new BadMessage("a stored job is damaged: its size is out of range");
    }
    Map<Integer, ByteString> parts = new TreeMap<>();
    for (BlobChunk chunk : chunks) {
      FormatVersion.require(chunk.getFormatVersion());
      parts.put(chunk.getIndex(), chunk.getData());
    }
    try (InputStream in = new InflaterInputStream(ByteString.copyFrom(parts.values()).newInput())) {
      byte[] content = in.readNBytes((int) Math.min(manifest.getSize(), Integer.MAX_VALUE));
      if (!hash(content).equals(manifest.getHash())) {
        throw new BadMessage("a stored job does not match its hash");
      }
      return content;
    } catch (IOException e) {
      throw new BadMessage("a stored job is damaged or incomplete: " + e.getMessage());
    }
  }
}
