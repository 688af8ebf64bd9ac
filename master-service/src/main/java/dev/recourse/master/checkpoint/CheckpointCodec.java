package dev.recourse.master.checkpoint;

import com.google.protobuf.ByteString;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobChunks;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.SamplingCodec;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.StoredCheckpoint;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.task.SliceResult;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Converts a checkpoint to bytes and back: a line that names the format, a hash, the content. */
public final class CheckpointCodec {
  private static final ByteString MAGIC = ByteString.copyFromUtf8("RECOURSE CHECKPOINT\n");
  private static final int HASH_BYTES = 32;

  private CheckpointCodec() {}

  public static byte[] encode(ProblemFingerprint fingerprint, Checkpoint checkpoint) {
    StoredCheckpoint.Builder stored =
        StoredCheckpoint.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setChecked(checkpoint.checked())
            .setModel(fingerprint.model())
            .setQuestion(fingerprint.question());
    checkpoint.search().map(SearchCodec::encode).ifPresent(stored::setSearch);
    checkpoint
        .replications()
        .forEach((index, answer) -> stored.putReplications(index, SamplingCodec.encode(answer)));
    byte[] content = stored.build().toByteArray();
    return MAGIC.concat(hash(content)).concat(ByteString.copyFrom(content)).toByteArray();
  }

  /** Reads a checkpoint, and refuses one that is damaged or has another fingerprint. */
  public static Checkpoint decode(ProblemFingerprint fingerprint, byte[] bytes) throws BadMessage {
    ByteString whole = ByteString.copyFrom(bytes);
    if (!whole.startsWith(MAGIC)) {
      throw new BadMessage("not a checkpoint");
    }
    int start = Math.min(MAGIC.size() + HASH_BYTES, whole.size());
    byte[] content = whole.substring(start).toByteArray();
    if (!hash(content).equals(whole.substring(MAGIC.size(), start))) {
      throw new BadMessage("the checkpoint is damaged: it does not match its checksum");
    }
    StoredCheckpoint stored = FormatVersion.parse(StoredCheckpoint.parser(), content);
    FormatVersion.require(stored.getFormatVersion());
    if (!stored.getModel().equals(fingerprint.model())) {
      throw new BadMessage(
          "the checkpoint is of a different model: the files or their options differ");
    }
    if (!stored.getQuestion().equals(fingerprint.question())) {
      throw new BadMessage(
          "the checkpoint is for "
              + stored.getQuestion()
              + ", and this run is for "
              + fingerprint.question());
    }
    if (!stored.getChecked() && fingerprint.onceMisread()) {
      return Checkpoint.EMPTY;
    }
    Map<Integer, SliceResult.Solved> replications = new TreeMap<>();
    for (Map.Entry<Integer, SliceAnswer.Solved> entry : stored.getReplicationsMap().entrySet()) {
      replications.put(entry.getKey(), SamplingCodec.decode(entry.getValue()));
    }
    return new Checkpoint(
        stored.hasSearch() ? Optional.of(SearchCodec.decode(stored.getSearch())) : Optional.empty(),
        replications,
        stored.getChecked());
  }

  private static ByteString hash(byte[] content) {
    return ByteString.fromHex(BlobChunks.hash(content));
  }
}
