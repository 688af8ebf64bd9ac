package dev.recourse.messaging.metrics;

/** Every metric. Prometheus sees the names with underscores, and counters with {@code _total}. */
public enum Metric {
  OBJECTIVE("recourse.master.objective", false, "Value of the best plan; NaN while there is none"),
  BOUND("recourse.master.bound", false, "Proven bound on the optimum; NaN while there is none"),
  GAP("recourse.master.gap", false, "Relative gap between plan and bound; NaN while there is none"),
  NODES("recourse.master.nodes", true, "Branch-and-bound nodes taken up"),
  CANDIDATES("recourse.master.candidates", true, "Distinct first-stage candidates proposed"),
  SCENARIO_SOLVES(
      "recourse.master.scenario.solves", true, "Scenarios solved in the results received"),
  WORKERS("recourse.master.workers", false, "Workers alive, or threads without Kafka"),
  TASKS_OUT("recourse.master.tasks.out", false, "Tasks sent over Kafka and not yet answered"),
  TASKS_RESENT(
      "recourse.master.tasks.resent", true, "Tasks sent again because they were lost or slow"),

  CUTS("recourse.master.cuts", true, "Cuts found, by family"),
  TASKS_ANSWERED("recourse.master.tasks.answered", true, "Tasks whose answer was taken"),
  TASKS_FAILED("recourse.master.tasks.failed", true, "Reports that a task failed on a worker"),
  TASK_LATENCY("recourse.master.task.latency", false, "Time from submitting a task to its answer"),
  REPLIES_REFUSED(
      "recourse.master.replies.refused",
      true,
      "Replies dropped as damaged or of another format version"),
  THREADS("recourse.master.worker.threads", false, "Threads of the live workers"),
  BACKLOG(
      "recourse.master.backlog",
      false,
      "Tasks that are out or could be, and one for each queued job"),
  RUNNING("recourse.master.slot.busy", false, "One while a job runs in the slot"),
  JOBS("recourse.master.jobs", false, "Jobs that are kept, by state"),
  JOBS_FAILED("recourse.master.job.failures", true, "Jobs that failed under this master"),
  CHECKPOINT_AGE(
      "recourse.master.checkpoint.age.seconds",
      false,
      "The longest time that a running job has gone without a checkpoint"),
  READY("recourse.master.ready", false, "One while the service has its jobs and Kafka answers"),
  KAFKA_REACHABLE(
      "recourse.kafka.reachable", false, "One while Kafka confirms what this process writes"),
  WORKER_TASKS("recourse.worker.tasks", true, "Tasks answered"),
  WORKER_FAILURES("recourse.worker.task.failures", true, "Tasks that failed"),
  WORKER_TASKS_HELD("recourse.worker.tasks.held", false, "Tasks running or lined up"),
  WORKER_BUSY("recourse.worker.busy.seconds", true, "Thread time spent on the tasks answered"),
  WORKER_SOLVES("recourse.worker.scenario.solves", true, "Scenarios solved"),
  WORKER_INTEGER_SOLVES(
      "recourse.worker.integer.solves", true, "Scenarios solved as integer programs"),
  WORKER_FALLBACKS(
      "recourse.worker.lp.fallbacks", true, "LPs that the resident simplex handed to HiGHS");

  final String meterName;
  final boolean counter;
  final String description;

  Metric(String meterName, boolean counter, String description) {
    this.meterName = meterName;
    this.counter = counter;
    this.description = description;
  }
}
