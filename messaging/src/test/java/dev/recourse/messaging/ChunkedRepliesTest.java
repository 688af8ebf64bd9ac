package dev.recourse.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.proto.v1.TaskAnswer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChunkedRepliesTest {
  private static Reply reply(int seed) {
    byte[] noise = new byte[5000];
    new Random(seed).nextBytes(noise);
    return Reply.newBuilder()
        .setFormatVersion(FormatVersion.VERSION)
        .setWorker("one")
        .setAnswer(
            TaskAnswer.newBuilder()
                .addBases(ScenarioBasis.newBuilder().setStates(ByteString.copyFrom(noise))))
        .build();
  }

  @Test
  void partsOfSeveralRepliesMayBeShuffledAndRepeated() throws BadMessage {
    for (int seed = 0; seed < 20; seed++) {
      List<Reply> parts = new ArrayList<>(ChunkedReplies.split(reply(1), 700));
      parts.addAll(ChunkedReplies.split(reply(2), 900));
      parts.add(parts.get(seed % parts.size()));
      Collections.shuffle(parts, new Random(seed));
      ChunkedReplies assembler = new ChunkedReplies();
      List<Reply> whole = new ArrayList<>();
      for (Reply part : parts) {
        assertThat(part.getSerializedSize()).isLessThan(1100);
        assembler.accept(part).ifPresent(whole::add);
      }
      assertThat(whole).containsExactlyInAnyOrder(reply(1), reply(2));
    }
  }

  @Test
  void aDamagedPartIsNeverTakenForAReply() throws BadMessage {
    List<Reply> parts = ChunkedReplies.split(reply(1), 3000);
    ChunkedReplies assembler = new ChunkedReplies();
    assertThat(assembler.accept(parts.get(0))).isEmpty();
    Reply.Builder last = parts.get(1).toBuilder();
    last.getPartBuilder()
        .setChunk(ChunkedReplies.split(reply(2), 3000).get(1).getPart().getChunk());
    assertThatThrownBy(() -> assembler.accept(last.build())).isInstanceOf(BadMessage.class);
  }
}
