package dev.recourse.benchmarks.fuzz;

import dev.recourse.messaging.BadMessage;
import dev.recourse.stochastic.input.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Jazzer's entry point, for the target that the property {@code parser} names. */
public final class CodecFuzzer {
  static final Map<String, Function<FuzzSamples, FuzzTarget>> TARGETS =
      Map.of(
          "plan",
          PlanTarget::new,
          "submission",
          SubmissionTarget::new,
          "java-model",
          JavaModelTarget::new,
          "task",
          TaskTarget::new,
          "answer",
          AnswerTarget::new,
          "reply-parts",
          ReplyPartsTarget::new,
          "checkpoint",
          CheckpointTarget::new,
          "job-log",
          JobLogTarget::new);

  private static @Nullable FuzzTarget target;

  private CodecFuzzer() {}

  /** Writes the seeds of the target to the folder that the one argument names. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    List<byte[]> seeds = target().seeds();
    for (int index = 0; index < seeds.size(); index++) {
      Files.write(folder.resolve("seed-" + index), seeds.get(index));
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    try {
      target().read(bytes);
    } catch (BadInput | BadMessage refused) {
      // This is what bad input should get.
    }
  }

  private static FuzzTarget target() {
    if (target == null) {
      String name = System.getProperty("parser", "");
      target =
          Objects.requireNonNull(TARGETS.get(name), "no target is named '" + name + "'")
              .apply(new FuzzSamples(Path.of("")));
    }
    return target;
  }
}
