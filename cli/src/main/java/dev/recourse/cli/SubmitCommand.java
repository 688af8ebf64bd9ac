package dev.recourse.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.client.MasterClient;
import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.Text;
import dev.recourse.master.jobs.Submission;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse submit}. */
@Command(
    name = "submit",
    footer = {
      "",
      "Example:",
      "  recourse submit examples/depots --master http://localhost:8080 --wait"
    },
    description = "Hand a job to a master, and print its id.")
final class SubmitCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private MasterOption master = new MasterOption();

  @Option(
      names = "--wait",
      description =
          "Follow the job and print its result, as 'recourse solve' does. Ctrl-C cancels it.")
  private boolean wait;

  @Mixin private JsonOption json = new JsonOption();
  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private JobOptions job = new JobOptions();

  @Option(names = "--threads", hidden = true, converter = Converters.Count.class)
  private @Nullable Integer threads;

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    PrintWriter err = command.getErr();
    Warnings warnings = Text.warningsTo(err);
    MasterClient client = master.client(err);
    json.checkWritable();
    if (!wait && report.files().findAny().isPresent()) {
      throw new BadInput("--report and --plan-csv need --wait");
    }
    if (threads != null) {
      warnings.accept("--threads has no effect: the master's workers have their own");
    }
    Submission submission = job.submission(command.getParseResult(), warnings);
    TwoStageModel model = submission.read(warnings);
    SolutionMethod method = job.search.method(submission.request(), model, job.input, warnings);
    OutputFile.check(
        Stream.concat(json.files(), report.files()).toList(),
        submission.input().files().values().stream().map(InputFile::name));
    JsonNode accepted = client.submit(submission.encode());
    String id = accepted.path("id").asText();
    if (!wait) {
      if (!json.isStandardOutput()) {
        command.getOut().println(Text.printable(id));
      }
      json.write(accepted::toPrettyString, command.getOut());
      return;
    }
    err.println(
        ModelReport.headline(model)
            + "; "
            + JobTexts.purpose(submission.request(), method)
            + " as job "
            + Text.printable(id));
    try (Signals signals = new Signals()) {
      JobReport.result(client, client.follow(id, signals, report.convergence), json, command);
      report.write(
          job.input.name(),
          submission.input(),
          model,
          () -> client.result(id),
          () -> client.summary(id),
          Optional.empty(),
          err);
    }
  }
}
