package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.option.Converters;
import dev.recourse.cli.option.ModelCommand;
import dev.recourse.cli.output.JsonOption;
import dev.recourse.cli.output.OutputFile;
import dev.recourse.cli.output.ReportOptions;
import dev.recourse.cli.process.TerminationSignals;
import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.report.DisplayText;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.Option;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code recourse submit}. */
@Command(
    name = "submit",
    footer = {
      "",
      "Example:",
      "  recourse submit examples/depots --master http://localhost:8080 --wait"
    },
    description = "Hand a job to a master, and print its id.")
public final class SubmitCommand extends ModelCommand {
  @Mixin private MasterOption master = new MasterOption();

  @CommandLine.Option(
      names = "--wait",
      description =
          "Follow the job and print its result, as 'recourse solve' does. Ctrl-C cancels it.")
  private boolean wait;

  @Mixin private JsonOption json = new JsonOption();
  @Mixin private ReportOptions report = new ReportOptions();

  @CommandLine.Option(names = "--threads", hidden = true, converter = Converters.Count.class)
  private @Nullable Integer threads;

  @Override
  protected List<Option<?>> declaredOptions() {
    return JobOptions.toSubmit();
  }

  @Override
  public void run() {
    Warnings warnings = new Warnings(this::warn);
    MasterClient client = master.client(err());
    json.checkWritable();
    if (!wait && report.files().findAny().isPresent()) {
      throw new BadInput("--report and --plan-csv need --wait");
    }
    if (threads != null) {
      warnings.accept("--threads has no effect: the master's workers have their own");
    }
    Job job = Job.toSolve(path(), options(), warnings);
    TwoStageModel model = job.read(warnings);
    SolutionMethod method = method(job, model, warnings);
    PlanFile.requestOf(job, model, warnings);
    OutputFile.check(Stream.concat(json.files(), report.files()).toList(), job.fileNames());
    JsonNode accepted = client.submit(SubmissionCodec.encode(job));
    String id = accepted.path("id").asText();
    if (!wait) {
      String line = DisplayText.printable(id) + System.lineSeparator();
      json.write(this, json.isStandardOutput() ? "" : line, accepted::toPrettyString);
      return;
    }
    String headline = ModelReport.headline(model, job.request(), method);
    err().println(headline + " as job " + DisplayText.printable(id));
    try (TerminationSignals signals = new TerminationSignals()) {
      client.follow(id, signals, report.convergence);
      String summary = client.summary(id);
      json.write(this, summary, () -> client.result(id));
      report.write(
          job, model, () -> client.result(id), () -> summary, Optional.empty(), this::warn);
    }
  }
}
