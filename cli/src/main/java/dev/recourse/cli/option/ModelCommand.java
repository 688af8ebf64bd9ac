package dev.recourse.cli.option;

import dev.recourse.job.FamilyChoice;
import dev.recourse.job.Job;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that takes a model as INPUT, with declared options. */
public abstract class ModelCommand extends Subcommand {
  protected abstract List<Option<?>> declaredOptions();

  /** Adds INPUT and the declared options to the flags that the command's annotations give. */
  public final void addDeclaredFlags() {
    PositionalParamSpec.Builder input = PositionalParamSpec.builder().paramLabel("INPUT");
    input.description(FamilyChoice.mainFiles().replace("%", "%%"));
    spec().addPositional(input.type(Path.class).index("0").required(true).build());
    DeclaredFlags.add(spec(), declaredOptions());
  }

  protected final Path path() {
    return spec().positionalParameters().get(0).getValue();
  }

  protected final OptionValues options() {
    return DeclaredFlags.values(spec());
  }

  /** Reads the files, for a command that draws no scenarios. */
  protected final JobInput input(Consumer<String> warnings) {
    return FamilyChoice.input(new InputArguments(path(), options(), false), warnings);
  }

  /** Returns the method for the job. If there is none, the error names the input. */
  protected final SolutionMethod method(Job job, TwoStageModel model, Consumer<String> warnings) {
    try {
      return job.method(model, warnings);
    } catch (BadInput refusal) {
      throw new BadInput(path().toString(), String.valueOf(refusal.getMessage()));
    }
  }
}
