package dev.recourse.engine.highs;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.natives.NativeBinding;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The functions and constants of the HiGHS C API. The library loads at the first {@link #open}. */
final class HighsApi {
  static final int ERROR = -1;
  static final int SIMPLEX_INTERRUPT_CALLBACK = 1;
  static final int IPM_INTERRUPT_CALLBACK = 2;
  static final int MIP_IMPROVING_SOLUTION_CALLBACK = 4;
  static final int MIP_INTERRUPT_CALLBACK = 6;

  static final int EMPTY = 6;
  static final int OPTIMAL = 7;
  static final int INFEASIBLE = 8;
  static final int UNBOUNDED = 10;
  static final int OBJECTIVE_BOUND = 11;
  static final int TIME_LIMIT = 13;
  static final int ITERATION_LIMIT = 14;
  static final int NODE_LIMIT = 16;
  static final int INTERRUPTED = 17;

  private static boolean loaded;

  /** A callback. The first field of {@code reply} is an int that asks for an interruption. */
  public interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer progress, Pointer reply, Pointer user);
  }

  private HighsApi() {}

  /** Returns a new, silent, single-threaded instance. */
  static Pointer open() {
    load();
    Pointer highs = Highs_create();
    set(highs, "output_flag", false);
    setInt(highs, "threads", 1);
    // A cut from a model with penalties can exceed the limits on numbers that HiGHS has by default.
    for (String limit : List.of("large_matrix_value", "infinite_cost", "infinite_bound")) {
      set(highs, limit, 1e100);
    }

    return highs;
  }

  static String version() {
    load();
    return Highs_versionMajor() + "." + Highs_versionMinor() + "." + Highs_versionPatch();
  }

  /** This is no overload of {@code set}, which would capture whole numbers meant as doubles. */
  static void setInt(Pointer highs, String option, int value) {
    check(Highs_setIntOptionValue(highs, option, value), "set an option");
  }

  static void set(Pointer highs, String option, boolean value) {
    check(Highs_setBoolOptionValue(highs, option, value ? 1 : 0), "set an option");
  }

  static void set(Pointer highs, String option, String value) {
    check(Highs_setStringOptionValue(highs, option, value), "set an option");
  }

  static void set(Pointer highs, String option, double value) {
    check(Highs_setDoubleOptionValue(highs, option, value), "set an option");
  }

  /** Marks the integer columns of the model that an instance holds. */
  static void markIntegers(Pointer highs, int columns, IntPredicate integer) {
    int[] integrality = new int[columns];
    Arrays.setAll(integrality, column -> integer.test(column) ? 1 : 0);
    check(
        Highs_changeColsIntegralityByRange(highs, 0, columns - 1, integrality),
        "mark integer columns");
  }

  static void check(int status, String action) {
    if (status == ERROR) {
      throw new NumericalFailure("HiGHS failed to " + action);
    }
  }

  private static synchronized void load() {
    if (loaded) {
      return;
    }
    String name =
        Platform.isWindows()
            ? "highs.dll"
            : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    List<String> zlib =
        Platform.isLinux()
            ? List.of()
            : List.of(Platform.isWindows() ? "zlib1.dll" : "libz.1.dylib");
    NativeBinding.bind(HighsApi.class, "HiGHS", name, zlib);
    divertNativeOutput();
    loaded = true;
  }

  /**
   * Points the C library's standard output at standard error. HiGHS 1.12 now and then prints a line
   * even when told to be silent, which would spoil a result on standard output. Java's own output
   * does not go through the C library.
   */
  private static void divertNativeOutput() {
    if (!Platform.isWindows()) {
      NativeLibrary process = NativeLibrary.getProcess();
      Pointer out = process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
      Pointer err = process.getGlobalVariableAddress(Platform.isMac() ? "__stderrp" : "stderr");
      out.setPointer(0, err.getPointer(0));
    }
  }

  private static native int Highs_versionMajor();

  private static native int Highs_versionMinor();

  private static native int Highs_versionPatch();

  private static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  private static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  private static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  private static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  private static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] costs,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] rows,
      double[] values);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int entries,
      int[] starts,
      int[] columns,
      double[] values);

  static native int Highs_deleteRowsBySet(Pointer highs, int count, int[] rows);

  static native int Highs_deleteColsBySet(Pointer highs, int count, int[] rows);

  static native int Highs_changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  static native int Highs_changeRowsBoundsBySet(
      Pointer highs, int count, int[] rows, double[] lower, double[] upper);

  static native int Highs_changeColsCostBySet(
      Pointer highs, int count, int[] columns, double[] costs);

  private static native int Highs_changeColsIntegralityByRange(
      Pointer highs, int first, int last, int[] integrality);

  static native int Highs_changeCoeff(Pointer highs, int row, int column, double value);

  static native int Highs_run(Pointer highs);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_getModelStatus(Pointer highs);

  static native double Highs_getObjectiveValue(Pointer highs);

  static native int Highs_getSimplexIterationCount(Pointer highs);

  static native int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

  static native Pointer Highs_getCallbackDataOutItem(Pointer data, String name);

  static native int Highs_setSolution(
      Pointer highs, double[] values, Pointer activities, Pointer reducedCosts, Pointer duals);

  static native int Highs_getSolution(
      Pointer highs, double[] values, double[] reducedCosts, double[] activities, double[] duals);

  static native int Highs_getDualRay(Pointer highs, int[] found, double[] ray);

  static native int Highs_getPrimalRay(Pointer highs, int[] found, double[] ray);

  static native int Highs_getBasis(Pointer highs, int[] columns, int[] rows);

  static native int Highs_setBasis(Pointer highs, int[] columns, int[] rows);

  static native int Highs_setCallback(Pointer highs, Listener listener, Pointer user);

  static native int Highs_startCallback(Pointer highs, int type);
}
