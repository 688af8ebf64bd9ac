package dev.recourse.benchmarks.fuzz;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobChunks;
import dev.recourse.messaging.ChunkedReplies;
import dev.recourse.proto.v1.Reply;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A stream of records, from which a master puts large replies together. */
final class ReplyPartsTarget implements FuzzTarget {
  /** Small enough to cut the stored answer into several parts. */
  private static final int PART_BYTES = 40;

  private final Reply original;

  ReplyPartsTarget(FuzzSamples samples) {
    try {
      original = Reply.parseFrom(samples.stored("messaging", File.separator + "answer.bin").get(0));
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    ByteString.Output stream = ByteString.newOutput();
    for (Reply part : ChunkedReplies.split(original, PART_BYTES)) {
      part.writeDelimitedTo(stream);
    }
    return List.of(stream.toByteString().toByteArray());
  }

  /**
   * No mutation would pass the hash, so only the original may come of parts that claim to be it.
   */
  @Override
  public void read(byte[] bytes) throws IOException {
    ChunkedReplies assembler = new ChunkedReplies();
    String hash = BlobChunks.hash(original.toByteArray());
    InputStream in = new ByteArrayInputStream(bytes);
    while (in.available() > 0) {
      try {
        Reply record = requireNonNull(Reply.parseDelimitedFrom(in));
        assembler
            .accept(record)
            .filter(whole -> record.getPart().getWhole().getHash().equals(hash))
            .ifPresent(whole -> FuzzTarget.requireEqual(original, whole));
      } catch (BadMessage | InvalidProtocolBufferException damaged) {
        // The master goes on with the next record.
      }
    }
  }
}
