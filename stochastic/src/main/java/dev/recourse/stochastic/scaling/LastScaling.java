package dev.recourse.stochastic.scaling;

import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.TwoStageModel;
import java.lang.ref.WeakReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the model that was scaled last, so that a master and the threads of its process share
 * the work and one copy of the scaled scenarios. Its references are weak, and keep no model alive.
 */
final class LastScaling {
  private static volatile @Nullable LastScaling last;

  private final WeakReference<CoreModel> core;
  private final WeakReference<Distribution> distribution;
  private final WeakReference<ScaledModel> scaled;

  private LastScaling(TwoStageModel original, ScaledModel result) {
    core = new WeakReference<>(original.core());
    distribution = new WeakReference<>(original.distribution());
    scaled = new WeakReference<>(result);
  }

  /** Returns what {@code scaling} makes of a model that is a core and a distribution alone. */
  static ScaledModel reuseOr(TwoStageModel original, Function<TwoStageModel, ScaledModel> scaling) {
    LastScaling known = last;
    ScaledModel result =
        known != null
                && known.core.refersTo(original.core())
                && known.distribution.refersTo(original.distribution())
            ? known.scaled.get()
            : null;
    if (result == null) {
      result = scaling.apply(original);
      last = new LastScaling(original, result);
    }
    return result;
  }
}
