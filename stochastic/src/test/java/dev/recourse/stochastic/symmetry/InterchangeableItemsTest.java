package dev.recourse.stochastic.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.model.PlannerModels;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InterchangeableItemsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void identicalRoomsAreFoundAndOneNumberInOneScenarioTellsARoomApart() {
    // The last of so many scenarios is not among those that colour the graph.
    List<InterchangeableItems> found =
        InterchangeableItems.in(PlannerModels.rooms(new Random(1), 40, 3, 4, 3));

    assertThat(found).hasSize(1);
    assertThat(found.get(0).alike(1, List.of())).containsExactly(5, 9);
    assertThat(found.get(0).alike(13, List.of())).isEmpty();
    assertThat(InterchangeableItems.in(PlannerModels.rooms(new Random(1), 40, 3, 4, 1))).isEmpty();
  }

  @Test
  void roomsAreAlikeWhileTheirDecisionsMatch() {
    InterchangeableItems rooms =
        InterchangeableItems.in(PlannerModels.rooms(new Random(2), 4, 3, 3, 3)).get(0);
    BranchingDecision firstOpen = new BranchingDecision.Bounds(0, 1, NONE);
    BranchingDecision thirdOpen = new BranchingDecision.Bounds(8, 1, NONE);

    assertThat(rooms.alike(1, List.of(firstOpen))).isEmpty();
    assertThat(rooms.alike(5, List.of(firstOpen))).containsExactly(9);
    assertThat(rooms.alike(1, List.of(firstOpen, thirdOpen))).containsExactly(9);
    assertThat(
            rooms.alike(
                1, List.of(new BranchingDecision.Row(Cut.atMost("", SparseVector.of(1), 0)))))
        .isEmpty();
  }
}
