package dev.recourse.stochastic.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.model.Constraint;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.ModelClass;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.Rewrites;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScaledModelTest {
  /** Shipments of 0 to 40 or 0 to 90 need the switch on in the first row, and off in the second. */
  private static TwoStageModel switched(double big, Distribution demand) {
    return new TwoStageModel(
        new CoreModel(
            "switched",
            Sense.MIN,
            0,
            List.of(
                Variable.binary("on", 3),
                Variable.nonNegative("ship", -1),
                Variable.nonNegative("dump", -1)),
            List.of(
                Constraint.atMost("when on", SparseVector.of(-big, 1, 0), 0),
                Constraint.atLeast("when off", SparseVector.of(-big, 0, -1), -big),
                Constraint.atMost("demand", SparseVector.of(0, 1, 1), 0)),
            1,
            0),
        demand);
  }

  private static Distribution demand(ContinuousEntry.Law law) {
    return new Distribution(
        List.of(RandomEntry.rightSide(2)),
        List.of(),
        List.of(new ContinuousEntry(0, law, 40, 90, 0, 1)));
  }

  @Test
  void aBigMShrinksToWhatTheRowCanReachInAnyScenario() {
    CoreModel core =
        ScaledModel.of(switched(1e9, demand(ContinuousEntry.Law.UNIFORM))).unscaled().core();
    assertThat(core.constraints().get(0).terms().at(0)).isEqualTo(-128);
    assertThat(core.constraints().get(1).terms().at(0)).isEqualTo(-128);
    assertThat(core.constraints().get(1).rightSide()).isEqualTo(-128);
  }

  @Test
  void itStaysWhereADistributionHasNoEnd() {
    TwoStageModel model = switched(1e9, demand(ContinuousEntry.Law.NORMAL));
    assertThat(ScaledModel.of(model).unscaled().core()).isEqualTo(model.core());
  }

  @Test
  void aModelInOrdinaryUnitsIsLeftAsItIs() {
    TwoStageModel model = switched(200, demand(ContinuousEntry.Law.UNIFORM));
    assertThat(ScaledModel.of(model).model()).isSameAs(model);
  }

  @Test
  void aSampleKeepsItsScenariosThroughScaling() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      TwoStageModel whole = Rewrites.rescale(ModelClass.LINEAR.create(random), random, 5, 5, 1e-7);
      TwoStageModel sample =
          whole.over(whole.distribution().sampled(new SampleKey(seed, 0, 30, 0)).merged());
      ScaledModel scaled = ScaledModel.of(sample);
      assertThat(scaled.changed()).isTrue();
      for (int scenario = 0; scenario < sample.scenarios(); scenario++) {
        assertThat(scaled.unscaled().realised(scenario)).isEqualTo(sample.realised(scenario));
      }
    }
  }
}
