package dev.recourse.messaging;

import com.google.protobuf.ByteString;
import dev.recourse.proto.v1.StoredJob;
import dev.recourse.stochastic.family.FirstReleaseMisreadings;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import java.util.HashMap;
import java.util.Map;

/** Converts a job's input to the bytes that are stored, and back. Equal inputs give equal bytes. */
public final class JobCodec {
  /** The version of a job that a reader of version 1 could take for another model. */
  private static final int CHANGED_READING = 2;

  private JobCodec() {}

  public static byte[] encode(JobInput input) {
    return encode(
        input, FirstReleaseMisreadings.affects(input) ? CHANGED_READING : FormatVersion.VERSION);
  }

  /** Returns a hash of the input that is the same in every release. */
  public static String contentHash(JobInput input) {
    return BlobChunks.hash(encode(input, 1));
  }

  private static byte[] encode(JobInput input, int version) {
    StoredJob.Builder job =
        StoredJob.newBuilder().setFormatVersion(version).setProblem(input.problem());
    for (Map.Entry<String, InputFile> file : input.files().entrySet()) {
      job.addFilesBuilder()
          .setRole(file.getKey())
          .setName(withoutFolder(file.getValue().name()))
          .setContent(ByteString.copyFrom(file.getValue().content()));
    }
    input.options().forEach((name, value) -> job.addOptionsBuilder().setName(name).setValue(value));
    return job.build().toByteArray();
  }

  public static JobInput decode(byte[] bytes) throws BadMessage {
    return decode(FormatVersion.parse(StoredJob.parser(), bytes));
  }

  private static JobInput decode(StoredJob job) throws BadMessage {
    if (job.getFormatVersion() != CHANGED_READING) {
      FormatVersion.require(job.getFormatVersion());
    }
    Map<String, InputFile> files = new HashMap<>();
    for (StoredJob.File file : job.getFilesList()) {
      files.put(file.getRole(), new InputFile(file.getName(), file.getContent().toByteArray()));
    }
    Map<String, String> options = new HashMap<>();
    job.getOptionsList().forEach(option -> options.put(option.getName(), option.getValue()));
    return new JobInput(job.getProblem(), files, options);
  }

  /**
   * Reads a job for a worker, and refuses one from which its master may have read another model.
   */
  public static JobInput decodeAsItsMasterDoes(byte[] bytes) throws BadMessage {
    StoredJob job = FormatVersion.parse(StoredJob.parser(), bytes);
    JobInput input = decode(job);
    if (job.getFormatVersion() < CHANGED_READING && FirstReleaseMisreadings.affects(input)) {
      throw new BadMessage(
          "the master is of an older release, which reads this job's input differently; upgrade it");
    }
    return input;
  }

  private static String withoutFolder(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }
}
