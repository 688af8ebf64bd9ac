package dev.recourse.benchmarks.fuzz;

import com.google.protobuf.ByteString;
import dev.recourse.master.checkpoint.CheckpointCodec;
import dev.recourse.master.checkpoint.CheckpointFile;
import dev.recourse.master.checkpoint.ProblemFingerprint;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobChunks;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.proto.v1.StoredCheckpoint;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A checkpoint. No mutation would pass its checksum, so an input without the header is given the
 * right one. An input with a header is opened as a file.
 */
final class CheckpointTarget implements FuzzTarget {
  private static final ByteString MAGIC = ByteString.copyFromUtf8("RECOURSE CHECKPOINT\n");
  private static final int HASH_BYTES = 32;

  /** The fuzzer makes no progress on large inputs. */
  private static final int MOST_SEED_BYTES = 4096;

  private final FuzzSamples samples;

  CheckpointTarget(FuzzSamples samples) {
    this.samples = samples;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>(samples.stored("master-service", "checkpoint.bin"));
    Stream.of("master-service", "cli")
        .flatMap(module -> samples.stored(module, "checkpoint.bin").stream())
        .filter(file -> file.length <= MOST_SEED_BYTES)
        .forEach(file -> seeds.add(content(ByteString.copyFrom(file))));
    return seeds;
  }

  @Override
  public void read(byte[] bytes) throws BadMessage, IOException {
    ByteString given = ByteString.copyFrom(bytes);
    if (given.startsWith(MAGIC)) {
      openFile(bytes, fingerprint(content(given)));
      return;
    }
    ProblemFingerprint fingerprint = fingerprint(bytes);
    ByteString sealed = MAGIC.concat(ByteString.fromHex(BlobChunks.hash(bytes))).concat(given);
    Checkpoint checkpoint = CheckpointCodec.decode(fingerprint, sealed.toByteArray());
    try {
      FuzzTarget.requireEqual(
          checkpoint,
          CheckpointCodec.decode(fingerprint, CheckpointCodec.encode(fingerprint, checkpoint)));
    } catch (BadMessage e) {
      throw new AssertionError("a checkpoint that was written cannot be read", e);
    }
    if (checkpoint
        .search()
        .filter(saved -> Double.isNaN(saved.state().progress().bound()))
        .isPresent()) {
      throw new AssertionError("a checkpoint's bound is no number");
    }
  }

  private static void openFile(byte[] bytes, ProblemFingerprint fingerprint) throws IOException {
    Path file = Files.createTempFile("fuzz", null);
    try {
      new CheckpointFile(Files.write(file, bytes), fingerprint).open();
    } finally {
      Files.delete(file);
    }
  }

  private static byte[] content(ByteString file) {
    return file.substring(Math.min(file.size(), MAGIC.size() + HASH_BYTES)).toByteArray();
  }

  /** Returns the fingerprint that the content claims to have. */
  private static ProblemFingerprint fingerprint(byte[] content) {
    try {
      StoredCheckpoint stored = FormatVersion.parse(StoredCheckpoint.parser(), content);
      return new ProblemFingerprint(stored.getModel(), stored.getQuestion(), false);
    } catch (BadMessage damaged) {
      return new ProblemFingerprint("", "", false);
    }
  }
}
