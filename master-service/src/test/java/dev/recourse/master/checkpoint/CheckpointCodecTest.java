package dev.recourse.master.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.PricedColumn;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.messaging.BadMessage;
import dev.recourse.proto.v1.StoredSearch;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.task.SliceResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointCodecTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void theSampleOfVersionOneOpensWhole() throws Exception {
    ProblemFingerprint fingerprint =
        ProblemFingerprint.of(
            new JobInput(
                "kind",
                Map.of("role", new InputFile("any name", new byte[] {1, 2})),
                Map.of("option", "value")),
            new StudyRequest(
                new SolveStrategy(Optional.empty(), OptionValues.NONE, new Risk(0.9, 0.25)),
                Optional.of(new SamplingSettings(-3, 50, 4, 100, true)),
                false));
    Cut cut = new Cut("family", SparseVector.of(0, 1.5), -INFINITY, 2, List.of(-1, 7));
    BranchingDecision bounds = new BranchingDecision.Bounds(3, 1, INFINITY);
    SearchState state =
        new SearchState(
            List.of(
                new SearchState.OpenNode(List.of(bounds, new BranchingDecision.Row(cut)), -4),
                new SearchState.OpenNode(
                    List.of(bounds, new BranchingDecision.Rule("rule", List.of(5))), -INFINITY)),
            List.of(cut),
            List.of(new PricedColumn(2, 1, SparseVector.of(1), List.of(9))),
            Optional.of(new FeasibleSolution(SparseVector.of(1, 0, 2), 3.5)),
            INFINITY,
            -6,
            11);
    Checkpoint checkpoint =
        Checkpoint.EMPTY
            .with(new SavedSearch("benders", 4, state))
            .with(
                2,
                new SliceResult.Solved(
                    SliceResult.Ending.NODE_LIMIT,
                    "d2",
                    SparseVector.of(1),
                    8,
                    7,
                    6,
                    5,
                    Map.of("benders", 4L),
                    0.5));

    assertThat(CheckpointCodec.decode(fingerprint, CheckpointCodec.encode(fingerprint, checkpoint)))
        .isEqualTo(checkpoint);
    assertThat(
            CheckpointCodec.decode(
                fingerprint,
                Files.readAllBytes(Path.of("src/test/resources/formats/v1/checkpoint.bin"))))
        .isEqualTo(new Checkpoint(checkpoint.search(), checkpoint.replications(), false));
  }

  @Test
  void refusesNaNInPlaceOfAnyNumberOfASearch() {
    StoredSearch.Row.Builder row = StoredSearch.Row.newBuilder().setLower(Double.NaN);
    List<Consumer<StoredSearch.Builder>> flaws =
        List.of(
            search -> search.setClosedBound(Double.NaN),
            search -> search.setRootBound(Double.NaN),
            search -> search.addOpenBuilder().setBound(Double.NaN),
            search -> search.getBestBuilder().setObjective(Double.NaN),
            search -> search.addPricedBuilder().setCost(Double.NaN),
            search -> search.addBranchingsBuilder().getRangeBuilder().setUpper(Double.NaN),
            search -> search.addCuts(row));
    for (Consumer<StoredSearch.Builder> flaw : flaws) {
      StoredSearch.Builder search = StoredSearch.newBuilder();
      flaw.accept(search);
      assertThatThrownBy(() -> SearchCodec.decode(search.build()))
          .isInstanceOf(BadMessage.class)
          .hasMessageContaining("NaN");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'NAME a|*SENSE:Maximize|ROWS', none, false",
    "'COLUMNS| *x cost 1', none, false",
    "'NAME a', distance-scale, false",
    "'*SENSE:Minimize|* a comment|NAME a*', none, true"
  })
  void uncheckedWorkCountsOnlyIfItsInputIsReadAsItWasThen(
      String text, String option, boolean counts) throws Exception {
    InputFile file = new InputFile("a", text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    ProblemFingerprint fingerprint =
        ProblemFingerprint.of(
            new JobInput("kind", Map.of("core", file), Map.of(option, "100")),
            new StudyRequest(SolveStrategy.USUAL, Optional.empty(), false));
    Checkpoint checked = Checkpoint.EMPTY.with(new SavedSearch("benders", 4, SearchState.FRESH));
    Checkpoint unchecked = new Checkpoint(checked.search(), Map.of(), false);
    assertThat(CheckpointCodec.decode(fingerprint, CheckpointCodec.encode(fingerprint, checked)))
        .isEqualTo(checked);
    assertThat(CheckpointCodec.decode(fingerprint, CheckpointCodec.encode(fingerprint, unchecked)))
        .isEqualTo(counts ? unchecked : Checkpoint.EMPTY);
  }
}
