package dev.recourse.master.checkpoint;

import dev.recourse.engine.SolverFailure;
import dev.recourse.messaging.BadMessage;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.input.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A checkpoint in a file. It is replaced atomically, so a crash leaves the old or the new one. */
public final class CheckpointFile {
  private static final long MOST_BYTES = Integer.MAX_VALUE - 16;

  private final Path path;
  private final ProblemFingerprint fingerprint;

  public CheckpointFile(Path path, ProblemFingerprint fingerprint) {
    this.path = path;
    this.fingerprint = fingerprint;
  }

  /**
   * Reads the checkpoint. A file that is missing or empty has none, and gets a first one.
   *
   * @throws BadInput if the file is anything else but a checkpoint of this problem, or cannot be
   *     replaced
   */
  public Checkpoint open() {
    try {
      if (Files.exists(path) && (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES)) {
        throw new BadMessage("not a checkpoint");
      }
      byte[] bytes = Files.exists(path) ? Files.readAllBytes(path) : new byte[0];
      Checkpoint checkpoint =
          bytes.length == 0 ? Checkpoint.EMPTY : CheckpointCodec.decode(fingerprint, bytes);
      replace(bytes.length == 0 ? CheckpointCodec.encode(fingerprint, checkpoint) : bytes);
      return checkpoint;
    } catch (BadMessage e) {
      throw new BadInput(
          path.toString(),
          e.getMessage() + ". It is left as it is; name another file to start afresh");
    } catch (IOException e) {
      throw new BadInput(path.toString(), "cannot hold a checkpoint: " + reason(e));
    }
  }

  /** Replaces the checkpoint. */
  public void write(Checkpoint checkpoint) {
    try {
      replace(CheckpointCodec.encode(fingerprint, checkpoint));
    } catch (IOException e) {
      throw new SolverFailure("cannot write the checkpoint " + path + ": " + reason(e), e);
    }
  }

  private void replace(byte[] bytes) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path;
    Path draft = target.resolveSibling(target.getFileName() + "." + UUID.randomUUID() + ".tmp");
    try {
      try (FileChannel file =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        while (rest.hasRemaining()) {
          file.write(rest);
        }
        file.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String reason(IOException e) {
    return e instanceof NoSuchFileException
        ? "its folder does not exist"
        : e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
  }
}
