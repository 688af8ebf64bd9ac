package dev.recourse.stochastic.recourse;

import dev.recourse.engine.lp.Basis;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The basis that each scenario's LP last ended with, for as many as fit in a fixed size. */
public final class ScenarioBases {
  /** Sending a byte through the master and back takes about this much work. */
  private static final int WORK_PER_BYTE = 20;

  /** The work that a scenario's own basis has lately saved, or NaN. */
  volatile double expectedGain = Double.NaN;

  final boolean hasBudget;

  private final Map<Integer, Basis> bases = new ConcurrentHashMap<>();
  private final AtomicLong bytesLeft;

  ScenarioBases(long bytes) {
    hasBudget = bytes > 0;
    bytesLeft = new AtomicLong(bytes);
  }

  public @Nullable Basis of(int scenario) {
    return bases.get(scenario);
  }

  /** Forgets a scenario's basis, and keeps the new one if there is one and it fits. */
  public void set(int scenario, @Nullable Basis basis) {
    refund(bases.remove(scenario));
    if (basis != null) {
      refund(bytesLeft.addAndGet(-basis.bytes()) >= 0 ? bases.put(scenario, basis) : basis);
    }
  }

  /** Returns whether a basis would save another worker more than it costs to send. */
  public boolean isWorthSending(Basis basis) {
    return expectedGain > (double) WORK_PER_BYTE * basis.bytes();
  }

  private void refund(@Nullable Basis basis) {
    if (basis != null) {
      bytesLeft.addAndGet(basis.bytes());
    }
  }
}
