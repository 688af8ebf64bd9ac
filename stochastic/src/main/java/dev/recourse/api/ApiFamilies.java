package dev.recourse.api;

import dev.recourse.stochastic.family.FamilySource;
import dev.recourse.stochastic.family.FileFamily;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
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
      List<ProblemFamily> families = new ArrayList<>(List.of(new JavaModelFamily()));
      ServiceLoader.load(ProblemReader.class).forEach(own -> families.add(new UserFamily(own)));
      return families;
    }
  }

  /** Returns the job from which a worker rebuilds a model. */
  static JobInput job(TranslatedModel translated) {
    InputFile file = new InputFile("model", ModelCodec.encode(translated));
    return new JobInput(JavaModelFamily.NAME, JobInput.ONLY_FILE, file, OptionValues.NONE);
  }

  private static final class JavaModelFamily implements ProblemFamily {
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

  private static final class UserFamily extends FileFamily {
    private final ProblemReader reader;

    UserFamily(ProblemReader reader) {
      super(reader.name(), "a file of your own kind", List.of(InputArguments.READER_OPTION));
      this.reader = reader;
    }

    @Override
    public JobInput gather(InputArguments given, Consumer<String> warnings) {
      Map<String, String> own = given.options().find(InputArguments.READER_OPTION).orElse(Map.of());
      return new JobInput(name(), Map.of(JobInput.ONLY_FILE, given.mainFile()), own);
    }

    @Override
    public TwoStageModel read(JobInput input, Consumer<String> warnings) {
      ProblemInput given = new ProblemInput(input.file(JobInput.ONLY_FILE), input.options());
      try {
        Model model = reader.read(given);
        TranslatedModel translated = ModelTranslation.of(model);
        model.warnings.forEach(warnings);
        given.unread.forEach(
            option -> warnings.accept("--option " + option + " is not used by " + name()));
        return translated.model();
      } catch (InvalidModelException e) {
        throw new BadInput(String.valueOf(e.getMessage()));
      }
    }
  }
}
