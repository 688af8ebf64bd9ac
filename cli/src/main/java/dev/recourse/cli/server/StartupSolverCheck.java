package dev.recourse.cli.server;

import dev.recourse.cli.option.Subcommand;
import dev.recourse.engine.backend.NativeSolvers;

/** What a master or a worker does about the native solvers as it starts. */
final class StartupSolverCheck {
  private StartupSolverCheck() {}

  /**
   * Throws if they do not work. A platform that has none gets a warning, since it has no remedy.
   */
  static void run(Subcommand command) {
    if (NativeSolvers.areInstalled()) {
      NativeSolvers.check();
    } else {
      command.warn(
          "this installation has no HiGHS and SCIP for this platform, so jobs that need them will fail");
    }
  }
}
