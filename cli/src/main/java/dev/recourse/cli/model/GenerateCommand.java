package dev.recourse.cli.model;

import dev.recourse.cli.option.DeclaredFlags;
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
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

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
  private static final String OUT = "--out";

  /** Adds a subcommand for each family that has a generator. */
  public static void complete(CommandSpec command) {
    for (ProblemFamily family : ProblemFamilies.listed()) {
      family
          .generator()
          .ifPresent(
              generator -> command.addSubcommand(family.name(), new Subcommand(generator).spec));
    }
  }

  private static final class Subcommand implements Runnable {
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final InstanceGenerator generator;

    Subcommand(InstanceGenerator generator) {
      this.generator = generator;
      spec.usageMessage().description(generator.description().replace("%", "%%"));
      spec.addOption(
          OptionSpec.builder(OUT)
              .paramLabel("STEM")
              .description("The files' names start with this.")
              .type(Path.class)
              .required(true)
              .build());
      DeclaredFlags.add(spec, generator.options());
      DeclaredFlags.add(
          spec, List.of(InputArguments.SEED.withHelp("The same seed gives the same files.")));
    }

    @Override
    public void run() {
      Path stem = spec.findOption(OUT).getValue();
      OptionValues options = DeclaredFlags.values(spec);
      Warnings warnings = DisplayText.warningsTo(spec.commandLine().getErr());
      PrintWriter out = spec.commandLine().getOut();
      JobInput instance = generator.draw().instance(options, stem.toString(), warnings);
      if (!generator.options().contains(InstanceGenerator.FORMAT) && !instance.files().isEmpty()) {
        for (InputFile file : instance.files().values()) {
          ModelFiles.write(file);
          out.println(DisplayText.printable("Wrote " + file.name()));
        }
        return;
      }
      TwoStageModel model = instance.read(warnings);
      String written =
          options.get(InstanceGenerator.FORMAT).equals(SmpsFamily.NAME)
              ? ModelFiles.writeSmps(model, stem)
              : writeOwnFiles(instance);
      out.println(ModelReport.headline(model));
      out.println(DisplayText.printable("Wrote " + written));
    }
  }

  /** Writes the files, and returns the command that solves them. */
  private static String writeOwnFiles(JobInput instance) {
    List<String> flags = JobOptions.toRead().stream().map(Option::name).toList();
    Deque<String> words = new ArrayDeque<>();
    instance
        .files()
        .forEach(
            (role, file) -> {
              ModelFiles.write(file);
              if (flags.contains(role)) {
                words.add("--" + role + " " + file.name());
              } else {
                words.addFirst(file.name());
              }
            });
    instance.options().forEach((name, value) -> words.add("--" + name + " " + value));
    return "the files for: recourse solve " + String.join(" ", words);
  }
}
