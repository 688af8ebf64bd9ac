package dev.recourse.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.cli.page.ReportPage;
import dev.recourse.cli.report.Convergence;
import dev.recourse.cli.report.CsvTables;
import dev.recourse.cli.report.ModelReport;
import dev.recourse.cli.report.Text;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have a result written for people and for spreadsheets. */
final class ReportOptions {
  private static final String REPORT = "--report";
  private static final String PLAN = "--plan-csv";

  @Option(
      names = REPORT,
      paramLabel = "FILE",
      description = "Also write an HTML page with the plan and plots.")
  private @Nullable Path page;

  @Option(names = PLAN, paramLabel = "FILE", description = "Also write the plan as CSV.")
  private @Nullable Path plan;

  /** The course of the run, for the page. */
  final Convergence convergence = new Convergence();

  Stream<OutputFile> files() {
    return Stream.concat(OutputFile.ifNamed(REPORT, page), OutputFile.ifNamed(PLAN, plan));
  }

  boolean wantsPage() {
    return page != null;
  }

  void write(
      String input,
      JobInput job,
      TwoStageModel model,
      Supplier<String> json,
      Supplier<String> summary,
      Optional<ScenarioValues> values,
      PrintWriter err) {
    if (page == null && plan == null) {
      return;
    }
    JsonNode result = parse(json.get());
    if (plan != null && result.path("objective").isNull() && !result.has("distribution")) {
      err.println(
          "warning: there is no plan, so " + Text.printable(plan.toString()) + " is not written");
    } else if (plan != null) {
      new OutputFile(PLAN, plan).save(out -> CsvTables.plan(result, out));
    }
    if (page != null) {
      new OutputFile(REPORT, page)
          .save(
              new ReportPage(
                      input.replaceFirst("(?s).*[/\\\\]", ""),
                      ModelReport.headline(model),
                      result,
                      summary.get(),
                      convergence,
                      values,
                      job.positions(),
                      model.structure().filter(FirstStageStructure::isClosed).isPresent())
                  ::write);
    }
  }

  private static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
