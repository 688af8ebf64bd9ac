package dev.recourse.stochastic.smps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A small SMPS model as three texts, to be edited by tests. */
record Smps(String core, String time, String stoch) {
  static final Smps PLAIN =
      new Smps(
          """
          NAME          PLAIN
          ROWS
           N  COST
           L  BUDGET
           G  NEED
           L  ROOM
          COLUMNS
              M1        'MARKER'                 'INTORG'
              X         COST      3              BUDGET    1
              X         ROOM      -9
              M2        'MARKER'                 'INTEND'
              Y         COST      1              NEED      1
              Y         ROOM      1
              Z         COST      5              NEED      1
          RHS
              RHS       BUDGET    1              NEED      4
          BOUNDS
           UP BND       X         1
           UP BND       Z         20
          ENDATA
          """,
          """
          TIME          PLAIN
          PERIODS       IMPLICIT
              X         BUDGET                   ONE
              Y         NEED                     TWO
          ENDATA
          """,
          """
          STOCH         PLAIN
          SCENARIOS     DISCRETE
           SC LOW       ROOT      0.25           TWO
              RHS       NEED      2
           SC HIGH      ROOT      0.75           TWO
              RHS       NEED      8
              Z         COST      6
          ENDATA
          """);

  /** Returns what the product writes for a model. */
  static Smps of(TwoStageModel model) {
    StringWriter core = new StringWriter();
    StringWriter time = new StringWriter();
    StringWriter stoch = new StringWriter();
    try {
      new SmpsWriter(model).writeCore(core);
      new SmpsWriter(model).writeTime(time);
      new SmpsWriter(model).writeStochastic(stoch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Smps(core.toString(), time.toString(), stoch.toString());
  }

  /** Replaces text in whichever files have it, and at least one must. */
  Smps with(String old, String replacement) {
    assertThat(core + time + stoch).contains(old);
    return map(text -> text.replace(old, replacement));
  }

  Smps withSections(String sections) {
    return new Smps(core, time, "STOCH\n" + sections + "\nENDATA\n");
  }

  Smps map(UnaryOperator<String> edit) {
    return new Smps(edit.apply(core), edit.apply(time), edit.apply(stoch));
  }

  JobInput input(Charset charset, boolean normalize) {
    return SmpsFamily.input(
        new InputFile("m.cor", core.getBytes(charset)),
        new InputFile("m.tim", time.getBytes(charset)),
        new InputFile("m.sto", stoch.getBytes(charset)),
        normalize);
  }

  TwoStageModel read() {
    return read(new ArrayList<>());
  }

  TwoStageModel read(List<String> warnings) {
    return input(StandardCharsets.UTF_8, false).read(warnings::add);
  }

  /** Returns each scenario's probability and whole data, for comparing models. */
  static List<Map.Entry<Float, CoreModel>> scenarios(TwoStageModel model) {
    return IntStream.range(0, model.distribution().count().intValue())
        .mapToObj(
            index ->
                Map.entry(
                    (float) model.distribution().apply(index, model.coreValues()),
                    model.realised(index)))
        .toList();
  }
}
