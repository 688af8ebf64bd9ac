package dev.recourse.cli;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.smps.CoreFile;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFamily;
import picocli.CommandLine.Option;

/** The options that give the objective's sense, for a file that cannot say it. */
final class SenseOptions {
  @Option(
      names = "--maximize",
      description = "mps and smps: maximise the objective, whatever the file says.")
  private boolean maximize;

  @Option(names = "--minimize", description = "mps and smps: minimise it.")
  private boolean minimize;

  JobInput applyTo(JobInput job) {
    if (!maximize && !minimize) {
      return job;
    }
    if (maximize && minimize) {
      throw new BadInput("give --maximize or --minimize, not both");
    }
    if (!job.problem().equals(MpsFamily.NAME) && !job.problem().equals(SmpsFamily.NAME)) {
      throw new BadInput(
          (maximize ? "--maximize" : "--minimize")
              + " is for --problem mps and smps, and this input is read as "
              + job.problem());
    }
    return CoreFile.withSense(job, maximize ? Sense.MAX : Sense.MIN);
  }
}
