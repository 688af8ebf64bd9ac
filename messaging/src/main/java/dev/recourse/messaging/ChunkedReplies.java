package dev.recourse.messaging;

import static java.util.Objects.requireNonNull;

import dev.recourse.proto.v1.BlobChunk;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.ReplyPart;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cuts large replies into parts, and puts them together again. An instance is for one thread. */
public final class ChunkedReplies {
  /** A lost part leaves the others waiting for ever, so beyond this the oldest are dropped. */
  private static final long MOST_WAITING_BYTES = Runtime.getRuntime().maxMemory() / 8;

  /** The chunks by their index, for each reply that is incomplete, the oldest first. */
  private final Map<BlobManifest, Map<Integer, BlobChunk>> waiting = new LinkedHashMap<>();

  private long waitingBytes;

  /** Returns the records that carry a reply, each with at most {@code mostBytes} of it. */
  public static List<Reply> split(Reply reply, int mostBytes) {
    if (reply.getSerializedSize() <= mostBytes) {
      return List.of(reply);
    }
    byte[] content = reply.toByteArray();
    List<BlobChunk> chunks = BlobChunks.split(content, mostBytes);
    BlobManifest whole = BlobChunks.manifest(content, chunks).build();
    Reply header = reply.toBuilder().clearContent().build();
    return chunks.stream()
        .map(
            chunk ->
                header.toBuilder()
                    .setPart(ReplyPart.newBuilder().setWhole(whole).setChunk(chunk))
                    .build())
        .toList();
  }

  /** Takes a record, and returns the reply that it is or completes. Parts come in any order. */
  public Optional<Reply> accept(Reply record) throws BadMessage {
    if (!record.hasPart()) {
      return Optional.of(record);
    }
    FormatVersion.require(record.getFormatVersion());
    BlobManifest whole = record.getPart().getWhole();
    BlobChunk chunk = record.getPart().getChunk();
    Map<Integer, BlobChunk> chunks = waiting.computeIfAbsent(whole, unused -> new HashMap<>());
    if (chunks.putIfAbsent(chunk.getIndex(), chunk) == null) {
      waitingBytes += chunk.getSerializedSize();
    }
    if (chunks.size() >= whole.getChunks()) {
      forget(whole);
      return Optional.of(
          FormatVersion.parse(
              Reply.parser(), BlobChunks.join(whole, List.copyOf(chunks.values()))));
    }
    while (waitingBytes > MOST_WAITING_BYTES && waiting.size() > 1) {
      forget(waiting.keySet().iterator().next());
    }
    return Optional.empty();
  }

  private void forget(BlobManifest whole) {
    for (BlobChunk chunk : requireNonNull(waiting.remove(whole)).values()) {
      waitingBytes -= chunk.getSerializedSize();
    }
  }
}
