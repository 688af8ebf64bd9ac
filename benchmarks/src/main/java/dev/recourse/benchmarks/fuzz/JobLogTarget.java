package dev.recourse.benchmarks.fuzz;

import com.google.protobuf.ByteString;
import com.google.protobuf.Empty;
import com.google.protobuf.UnknownFieldSet;
import dev.recourse.messaging.BlobChunks;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.PartCodec;
import dev.recourse.proto.v1.BlobChunk;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.LedgerEntry;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The records that the service stores: entries of the job log, or a manifest and then the chunks of
 * its blob. An input is a list of records, in the wire format of a repeated field.
 */
final class JobLogTarget implements FuzzTarget {
  private static final String TABLE = "dev.recourse.master.jobs.JobTable";
  private static final HiddenMethod APPLY = new HiddenMethod(TABLE, "apply");
  private static final HiddenMethod EXPIRED = new HiddenMethod(TABLE, "expired");
  private static final HiddenMethod NEEDED = new HiddenMethod(TABLE, "needed");
  private static final HiddenMethod SPLIT = new HiddenMethod(BlobChunks.class.getName(), "split");
  private static final HiddenMethod JOIN = new HiddenMethod(BlobChunks.class.getName(), "join");
  private static final List<Boolean> IS_BLOB = List.of(false, true);
  private static final int FIELD = 1;

  private final FuzzSamples samples;

  JobLogTarget(FuzzSamples samples) {
    this.samples = samples;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> blob = new ArrayList<>(samples.stored("messaging", "manifest.bin"));
    blob.addAll(samples.stored("messaging", "chunk.bin"));
    return List.of(
        FuzzTarget.withCase(0, list(samples.topic("jobs.bin"))),
        FuzzTarget.withCase(1, list(blob)));
  }

  @Override
  public void read(byte[] bytes) throws Exception {
    List<ByteString> records =
        FormatVersion.parse(Empty.parser(), FuzzTarget.withoutCase(bytes))
            .getUnknownFields()
            .getField(FIELD)
            .getLengthDelimitedList();
    if (FuzzTarget.caseOf(bytes, IS_BLOB) && !records.isEmpty()) {
      readBlob(records);
    } else {
      readLog(records);
    }
  }

  private static void readBlob(List<ByteString> records) throws Exception {
    BlobManifest manifest =
        FormatVersion.parse(BlobManifest.parser(), records.get(0).toByteArray());
    List<BlobChunk> chunks =
        PartCodec.decodeAll(
            records.subList(1, records.size()),
            record -> FormatVersion.parse(BlobChunk.parser(), record.toByteArray()));
    Object content = JOIN.call(null, manifest, chunks);
    FuzzTarget.requireEqual(
        content, JOIN.call(null, manifest, SPLIT.call(null, content, Integer.MAX_VALUE)));
  }

  private static void readLog(List<ByteString> records) throws Exception {
    Object table = APPLY.newReceiver();
    for (int offset = 0; offset < records.size(); offset++) {
      byte[] record = records.get(offset).toByteArray();
      APPLY.call(table, offset, FormatVersion.parse(LedgerEntry.parser(), record));
    }
    EXPIRED.call(table, Instant.MAX);
    NEEDED.call(table);
  }

  private static byte[] list(List<byte[]> records) {
    UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder();
    records.forEach(record -> field.addLengthDelimited(ByteString.copyFrom(record)));
    return UnknownFieldSet.newBuilder().addField(FIELD, field.build()).build().toByteArray();
  }
}
