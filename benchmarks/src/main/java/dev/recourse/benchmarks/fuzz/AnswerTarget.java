package dev.recourse.benchmarks.fuzz;

import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** A worker's answer, to a task of each kind. */
final class AnswerTarget implements FuzzTarget {
  private final FuzzSamples samples;
  private final List<byte[]> orders;

  AnswerTarget(FuzzSamples samples) {
    this.samples = samples;
    orders = samples.stored("messaging", "task.bin");
  }

  /** Returns each stored answer with each task that it fits. */
  @Override
  public List<byte[]> seeds() throws BadMessage {
    List<byte[]> answers = new ArrayList<>(samples.stored("messaging", "-answer.bin"));
    byte[] reply = samples.stored("messaging", File.separator + "answer.bin").get(0);
    answers.add(FormatVersion.parse(Reply.parser(), reply).getAnswer().toByteArray());

    List<byte[]> seeds = new ArrayList<>();
    for (byte[] answer : answers) {
      for (int index = 0; index < orders.size(); index++) {
        byte[] seed = FuzzTarget.withCase(index, answer);
        try {
          read(seed);
          seeds.add(seed);
        } catch (BadMessage toAnotherTask) {
          // The fuzzer comes upon such pairs by itself.
        }
      }
    }
    return seeds;
  }

  @Override
  public void read(byte[] bytes) throws BadMessage {
    Task task =
        TaskCodec.decode(FormatVersion.parse(TaskOrder.parser(), FuzzTarget.caseOf(bytes, orders)));
    TaskAnswer answer = FormatVersion.parse(TaskAnswer.parser(), FuzzTarget.withoutCase(bytes));
    TaskResult result = TaskCodec.decode(task, "fuzz", answer);
    try {
      FuzzTarget.requireEqual(
          result, TaskCodec.decode(task, "fuzz", TaskCodec.encode(answer.getId(), result)));
    } catch (BadMessage e) {
      throw new AssertionError("an answer that was written cannot be read", e);
    }
  }
}
