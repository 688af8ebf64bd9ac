package dev.recourse.cli.option;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that takes a model as INPUT, with declared options. */
public abstract class ModelCommand implements Runnable {
  private @Nullable CommandSpec spec;

  protected abstract List<Option<?>> declaredOptions();

  /** Adds INPUT and the declared options to the flags that the command's annotations give. */
  public final void complete(CommandSpec command) {
    spec = command;
    command.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("INPUT")
            .description(FamilyChoice.mainFiles().replace("%", "%%"))
            .type(Path.class)
            .index("0")
            .required(true)
            .build());
    DeclaredFlags.add(command, declaredOptions());
  }

  public final CommandLine command() {
    return requireNonNull(spec).commandLine();
  }

  public final Path path() {
    return requireNonNull(spec).positionalParameters().get(0).getValue();
  }

  public final OptionValues options() {
    return DeclaredFlags.values(requireNonNull(spec));
  }

  /** Reads the files, for a command that draws no scenarios. */
  protected final JobInput input(Consumer<String> warnings) {
    return FamilyChoice.input(new InputArguments(path(), options(), false), warnings);
  }

  /** Returns {@link Job#method}. A refusal names the input. */
  public final SolutionMethod method(Job job, TwoStageModel model, Consumer<String> warnings) {
    try {
      return job.method(model, warnings);
    } catch (BadInput refusal) {
      throw new BadInput(path().toString(), String.valueOf(refusal.getMessage()));
    }
  }
}
