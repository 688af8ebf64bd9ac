package dev.recourse.engine.scip;

import com.sun.jna.Callback;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.natives.NativeBinding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The functions and constants of the C API of SCIP 10. The library loads at the first {@link
 * #open}.
 */
final class ScipApi {
  static final int OKAY = 1;
  static final double INFINITY = 1e20;

  static final int INTEGER = 1;
  static final int CONTINUOUS = 3;

  static final int STAGE_SOLVING = 9;

  static final int OPTIMAL = 1;
  static final int INFEASIBLE = 2;
  static final int INTERRUPTED = 10;
  static final int NODE_LIMIT = 21;
  static final int TIME_LIMIT = 23;
  static final int GAP_LIMIT = 25;

  static final long PRESOLVE_ROUND = 1L << 18;
  static final long NODE_FOCUSED = 1L << 19;
  static final long DUAL_BOUND_IMPROVED = 1L << 24;
  static final long LP_SOLVED = 1L << 26;
  static final long BEST_SOLUTION_FOUND = 1L << 28;

  private static boolean loaded;

  /** A callback for events, which returns {@link #OKAY}. */
  public interface EventListener extends Callback {
    int invoke(Pointer scip, Pointer handler, Pointer event, Pointer user);
  }

  private ScipApi() {}

  /** Returns a new, silent instance with the usual plugins and an empty problem. */
  static Pointer open() {
    load();
    PointerByReference created = new PointerByReference();
    check(SCIPcreate(created), "start");
    Pointer scip = created.getValue();
    SCIPsetMessagehdlrQuiet(scip, 1);
    check(SCIPincludeDefaultPlugins(scip), "start");
    check(SCIPcreateProbBasic(scip, ""), "start");
    return scip;
  }

  static String version() {
    load();
    return SCIPmajorVersion() + "." + SCIPminorVersion() + "." + SCIPtechVersion();
  }

  static void check(int status, String action) {
    if (status != OKAY) {
      throw new NumericalFailure("SCIP failed to " + action);
    }
  }

  private static synchronized void load() {
    if (loaded) {
      return;
    }
    String name =
        Platform.isWindows()
            ? "libscip.dll"
            : Platform.isMac() ? "libscip.10.0.dylib" : "libscip.so.10.0";
    String zlib =
        Platform.isWindows() ? "zlib1.dll" : Platform.isMac() ? "libz.1.dylib" : "libz.so.1";
    NativeBinding.bind(ScipApi.class, "SCIP", name, List.of(zlib));
    loaded = true;
  }

  private static native int SCIPmajorVersion();

  private static native int SCIPminorVersion();

  private static native int SCIPtechVersion();

  private static native int SCIPcreate(PointerByReference scip);

  private static native void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  private static native int SCIPincludeDefaultPlugins(Pointer scip);

  private static native int SCIPcreateProbBasic(Pointer scip, String name);

  static native int SCIPfree(PointerByReference scip);

  static native int SCIPsetBoolParam(Pointer scip, String name, int value);

  static native int SCIPsetIntParam(Pointer scip, String name, int value);

  static native int SCIPsetLongintParam(Pointer scip, String name, long value);

  static native int SCIPsetRealParam(Pointer scip, String name, double value);

  static native int SCIPcreateVarBasic(
      Pointer scip,
      PointerByReference variable,
      String name,
      double lower,
      double upper,
      double cost,
      int type);

  static native int SCIPaddVar(Pointer scip, Pointer variable);

  static native int SCIPreleaseVar(Pointer scip, PointerByReference variable);

  static native int SCIPcreateConsBasicLinear(
      Pointer scip,
      PointerByReference row,
      String name,
      int entries,
      Pointer variables,
      Pointer values,
      double lower,
      double upper);

  static native int SCIPaddCoefLinear(Pointer scip, Pointer row, Pointer variable, double value);

  static native int SCIPaddCons(Pointer scip, Pointer row);

  static native int SCIPreleaseCons(Pointer scip, PointerByReference row);

  static native int SCIPsetObjlimit(Pointer scip, double cutoff);

  static native int SCIPcreateOrigSol(Pointer scip, PointerByReference solution, Pointer heuristic);

  static native int SCIPsetSolVal(Pointer scip, Pointer solution, Pointer variable, double value);

  static native int SCIPaddSolFree(Pointer scip, PointerByReference solution, int[] stored);

  static native int SCIPincludeEventhdlrBasic(
      Pointer scip,
      PointerByReference handler,
      String name,
      String description,
      EventListener listener,
      Pointer user);

  static native int SCIPtransformProb(Pointer scip);

  static native int SCIPcatchEvent(
      Pointer scip, long types, Pointer handler, Pointer user, Pointer position);

  static native long SCIPeventGetType(Pointer event);

  static native int SCIPsolve(Pointer scip);

  static native int SCIPinterruptSolve(Pointer scip);

  static native int SCIPgetStage(Pointer scip);

  static native int SCIPgetStatus(Pointer scip);

  static native double SCIPgetDualbound(Pointer scip);

  static native long SCIPgetNTotalNodes(Pointer scip);

  static native long SCIPgetNLPIterations(Pointer scip);

  static native @Nullable Pointer SCIPgetBestSol(Pointer scip);

  static native double SCIPgetSolOrigObj(Pointer scip, Pointer solution);

  static native double SCIPgetSolVal(Pointer scip, Pointer solution, Pointer variable);
}
