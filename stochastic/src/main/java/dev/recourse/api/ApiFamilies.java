package dev.recourse.api;

import dev.recourse.stochastic.family.FamilySource;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** The kinds of input that come through the API: models built in Java, and users' own readers. */
final class ApiFamilies {
  private ApiFamilies() {}

  /** For {@link ServiceLoader}. */
  public static final class Source implements FamilySource {
    @Override
    public List<ProblemFamily> families() {
      List<ProblemFamily> families = new ArrayList<>(List.of(new Built()));
      ServiceLoader.load(ProblemReader.class).forEach(reader -> families.add(new Read(reader)));
      return families;
    }
  }

  /** Returns the job from which a worker rebuilds a model. */
  static JobInput job(TranslatedModel program) {
    return new JobInput(
        Built.NAME,
        Map.of(JobInput.ONLY_FILE, new InputFile("model", ModelCodec.encode(program))),
        Map.of());
  }

  private static final class Built implements ProblemFamily {
    static final String NAME = "java-model";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public TwoStageModel read(JobInput input, Consumer<String> warnings) {
      return ModelCodec.decode(input.file(JobInput.ONLY_FILE)).model();
    }
  }

  private record Read(ProblemReader reader) implements ProblemFamily {
    @Override
    public String name() {
      return reader.name();
    }

    @Override
    public String mainFile() {
      return "a file of your own kind";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(InputArguments.READER_OPTION);
    }

    @Override
    public JobInput gather(InputArguments given, Consumer<String> warnings) {
      return new JobInput(
          name(),
          Map.of(JobInput.ONLY_FILE, given.mainFile()),
          given.options().find(InputArguments.READER_OPTION).orElse(Map.of()));
    }

    @Override
    public TwoStageModel read(JobInput input, Consumer<String> warnings) {
      ProblemInput given = new ProblemInput(input.file(JobInput.ONLY_FILE), input.options());
      try {
        Model model = reader.read(given);
        TranslatedModel program = ModelTranslation.of(model);
        model.warnings.forEach(warnings);
        given.unread.forEach(
            option -> warnings.accept("--option " + option + " is not used by " + name()));
        return program.model();
      } catch (InvalidModelException e) {
        throw new BadInput(String.valueOf(e.getMessage()));
      }
    }
  }
}
