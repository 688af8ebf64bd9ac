package dev.recourse.cli.model;

import dev.recourse.cli.option.DeclaredFlags;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.job.JobOptions;
import dev.recourse.report.DisplayText;
import dev.recourse.report.ModelReport;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.InstanceGenerator;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.smps.SmpsFamily;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code recourse generate}. */
@Command(
    name = "generate",
    footer = {
      "",
      "Example:",
      "  recourse generate server-location --servers 10 --scenarios 2000 --out big"
    },
    description = "Write a random instance.")
public final class GenerateCommand {
  /** Adds a subcommand for each family that has a generator. */
  public static void addFamilies(CommandSpec command) {
    for (ProblemFamily family : ProblemFamilies.listed()) {
      family.generator().ifPresent(own -> command.addSubcommand(family.name(), describe(own)));
    }
  }

  private static CommandSpec describe(InstanceGenerator generator) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(new FamilyCommand(generator));
    spec.usageMessage().description(generator.description().replace("%", "%%"));
    DeclaredFlags.add(spec, generator.options());
    DeclaredFlags.add(
        spec, List.of(InputArguments.SEED.withHelp("The same seed gives the same files.")));
    return spec;
  }

  private static final class FamilyCommand extends Subcommand {
    private final InstanceGenerator generator;

    @CommandLine.Option(
        names = "--out",
        paramLabel = "STEM",
        required = true,
        description = "The files' names start with this.")
    private Path stem = Path.of("");

    FamilyCommand(InstanceGenerator generator) {
      this.generator = generator;
    }

    @Override
    public void run() {
      OptionValues options = DeclaredFlags.values(spec());
      Warnings warnings = new Warnings(this::warn);
      JobInput instance = generator.draw().instance(options, stem.toString(), warnings);
      if (!generator.options().contains(InstanceGenerator.FORMAT) && !instance.files().isEmpty()) {
        for (InputFile file : instance.files().values()) {
          ModelFiles.write(file);
          out().println(DisplayText.printable("Wrote " + file.name()));
        }
        return;
      }
      TwoStageModel model = instance.read(warnings);
      String written =
          options.get(InstanceGenerator.FORMAT).equals(SmpsFamily.NAME)
              ? ModelFiles.writeSmps(model, stem)
              : writeOwnFiles(instance);
      out().println(ModelReport.headline(model));
      out().println(DisplayText.printable("Wrote " + written));
    }
  }

  /** Writes the files, and returns the command that solves them. */
  private static String writeOwnFiles(JobInput instance) {
    List<String> flags = JobOptions.toRead().stream().map(Option::name).toList();
    Deque<String> words = new ArrayDeque<>();
    for (Map.Entry<String, InputFile> role : instance.files().entrySet()) {
      InputFile file = role.getValue();
      ModelFiles.write(file);
      if (flags.contains(role.getKey())) {
        words.add("--" + role.getKey() + " " + file.name());
      } else {
        words.addFirst(file.name());
      }
    }
    instance.options().forEach((name, value) -> words.add("--" + name + " " + value));
    return "the files for: recourse solve " + String.join(" ", words);
  }
}
