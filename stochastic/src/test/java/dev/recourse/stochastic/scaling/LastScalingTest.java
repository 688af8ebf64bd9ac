package dev.recourse.stochastic.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

class LastScalingTest {
  private static CoreModel core(double cost) {
    return new CoreModel(
        "", Sense.MIN, 0, List.of(new Variable("x", cost, 0, 1, false)), List.of(), 1, 0);
  }

  @Test
  void onlyTheSameCoreAndDistributionShareAScaledModel() {
    TwoStageModel model = new TwoStageModel(core(1e-6), new Distribution(List.of(), List.of()));
    ScaledModel first = ScaledModel.of(model);
    assertThat(ScaledModel.forScenarios(model.over(model.distribution()))).isSameAs(first);

    Distribution other = model.distribution().only(0);
    assertThat(ScaledModel.of(model.over(other)).model().distribution()).isSameAs(other);
    assertThat(ScaledModel.of(new TwoStageModel(core(1), other)).changed()).isFalse();
  }
}
