package dev.recourse.messaging;

import com.google.protobuf.ByteString;
import dev.recourse.proto.v1.StoredJob;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.JobInput;
import java.util.HashMap;
import java.util.Map;

/** Converts a job's input to the bytes that are stored, and back. Equal inputs give equal bytes. */
public final class JobCodec {
  private JobCodec() {}

  public static byte[] encode(JobInput input) {
    StoredJob.Builder job =
        StoredJob.newBuilder().setFormatVersion(Formats.VERSION).setProblem(input.problem());
    input
        .files()
        .forEach(
            (role, file) ->
                job.addFiles(
                    StoredJob.File.newBuilder()
                        .setRole(role)
                        .setName(withoutFolder(file.name()))
                        .setContent(ByteString.copyFrom(file.content()))));
    input
        .options()
        .forEach(
            (name, value) ->
                job.addOptions(StoredJob.Option.newBuilder().setName(name).setValue(value)));
    return job.build().toByteArray();
  }

  public static JobInput decode(byte[] bytes) throws BadMessage {
    StoredJob job = Formats.parse(StoredJob.parser(), bytes);
    Formats.require(job.getFormatVersion());
    Map<String, InputFile> files = new HashMap<>();
    for (StoredJob.File file : job.getFilesList()) {
      files.put(file.getRole(), new InputFile(file.getName(), file.getContent().toByteArray()));
    }
    Map<String, String> options = new HashMap<>();
    job.getOptionsList().forEach(option -> options.put(option.getName(), option.getValue()));
    return new JobInput(job.getProblem(), files, options);
  }

  private static String withoutFolder(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }
}
