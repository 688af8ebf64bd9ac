package dev.recourse.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.job.Job;
import dev.recourse.report.Convergence;
import dev.recourse.report.CsvTables;
import dev.recourse.report.ModelReport;
import dev.recourse.report.PlanFile;
import dev.recourse.report.page.ReportPage;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.study.ScenarioValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that write the result as an HTML page and the plan as CSV. */
public final class ReportOptions {
  private static final String REPORT = "--report";
  private static final String PLAN = "--plan-csv";

  @Option(
      names = REPORT,
      paramLabel = "FILE",
      description = "Also write an HTML page with the plan and plots.")
  private @Nullable Path page;

  @Option(names = PLAN, paramLabel = "FILE", description = "Also write the plan as CSV.")
  private @Nullable Path plan;

  /** The best plan and the bound over time, which the page plots. */
  public final Convergence convergence = new Convergence();

  public Stream<OutputFile> files() {
    return Stream.concat(OutputFile.ifNamed(REPORT, page), OutputFile.ifNamed(PLAN, plan));
  }

  public boolean wantsPage() {
    return page != null;
  }

  public void write(
      Job job,
      TwoStageModel model,
      Supplier<String> json,
      Supplier<String> summary,
      Optional<ScenarioValues> values,
      Consumer<String> warnings) {
    if (page == null && plan == null) {
      return;
    }
    JsonNode result = parse(json.get());
    PlanFormat format = job.input().planFormat(model);
    Optional<SparseVector> found = PlanFile.planOf(result, model.core());
    if (plan != null && found.isEmpty()) {
      warnings.accept("there is no plan, so " + plan + " is not written");
    } else if (plan != null) {
      new OutputFile(PLAN, plan)
          .save(out -> CsvTables.plan(found.get(), model.core(), format, out));
    }
    if (page != null) {
      String headline = ModelReport.headline(model);
      ReportPage html =
          new ReportPage(
              job.name(), headline, result, summary.get(), convergence, values, found, format);
      new OutputFile(REPORT, page).save(html::write);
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
