package dev.recourse.messaging;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;

/** The version of everything that goes to Kafka. */
public final class FormatVersion {
  /** The version that this release writes, and the newest that it reads. */
  public static final int VERSION = 1;

  /** What this release's tasks and replies say of their sender. See {@code task.proto}. */
  public static final int REVISION = 1;

  private FormatVersion() {}

  /** Parses a record. */
  public static <T> T parse(Parser<T> parser, byte[] bytes) throws BadMessage {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new BadMessage("a record is damaged: " + e.getMessage());
    }
  }

  /** Refuses a record of a version that this release cannot read. */
  public static void require(int version) throws BadMessage {
    if (version != VERSION) {
      throw new BadMessage(
          "a record has format version %s, and this release reads version %s"
              .formatted(version, VERSION));
    }
  }
}
