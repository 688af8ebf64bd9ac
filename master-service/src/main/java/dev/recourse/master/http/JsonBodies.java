package dev.recourse.master.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recourse.master.dispatch.FleetSnapshot;
import dev.recourse.master.jobs.JobRecord;
import dev.recourse.master.jobs.JobService;
import dev.recourse.master.jobs.JobView;
import dev.recourse.master.jobs.ServiceLimits;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.proto.v1.LedgerEntry;
import dev.recourse.proto.v1.Reading;
import java.util.List;

/** The bodies of the responses, as {@code openapi.yaml} describes them. */
final class JsonBodies {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonBodies() {}

  static ObjectNode error(String message) {
    return NODES.objectNode().put("error", message);
  }

  static ObjectNode job(JobView view, FleetSnapshot fleet) {
    JobRecord job = view.job();
    LedgerEntry.Ended end = job.end().map(JobRecord.End::entry).orElse(null);
    ObjectNode json = NODES.objectNode();
    json.put("id", job.id())
        .put("name", job.accepted().getName())
        .put("state", view.state().word())
        .put("status", end != null && end.hasOutcome() ? end.getStatus() : null)
        .put("error", end != null && !end.hasOutcome() ? end.getFailure() : null)
        .put("description", job.accepted().getDescription())
        .put("submittedAt", job.submittedAt().toString())
        .put("endedAt", job.end().map(ended -> ended.at().toString()).orElse(null))
        .put("cancelRequested", job.cancelAsked())
        .put("slot", view.slot().isPresent() ? view.slot().getAsInt() : null)
        .put("workers", view.slot().isPresent() ? fleet.workers().size() : 0);
    json.setAll(reading(view.reading()));
    boolean resumable = end == null && job.saved().isPresent();
    json.set("checkpoint", resumable ? reading(job.saved().get().getReading()) : null);
    ArrayNode warnings = json.putArray("warnings");
    job.accepted().getWarningsList().forEach(warnings::add);
    return json;
  }

  /** Lists the unfinished jobs and up to {@code mostEnded} others, the newest first. */
  static ObjectNode jobs(List<JobView> oldestFirst, int mostEnded, FleetSnapshot fleet) {
    ObjectNode json = NODES.objectNode();
    ArrayNode jobs = json.putArray("jobs");
    int ended = 0;
    for (int index = oldestFirst.size() - 1; index >= 0; index--) {
      JobView view = oldestFirst.get(index);
      if (view.job().end().isEmpty() || ended++ < mostEnded) {
        jobs.add(job(view, fleet));
      }
    }
    return json;
  }

  static ArrayNode history(List<Reading> readings) {
    return NODES.arrayNode().addAll(readings.stream().map(JsonBodies::reading).toList());
  }

  static ObjectNode service(JobService service, ServiceLimits limits) {
    ObjectNode json = NODES.objectNode();
    json.put("formatVersion", FormatVersion.VERSION)
        .put("ready", service.isReady())
        .put("backlog", service.backlog());
    json.putObject("limits")
        .put("runningJobs", limits.running())
        .put("queuedJobs", limits.queued())
        .put("uploadBytes", limits.uploadBytes())
        .put("modelSize", limits.modelSize())
        .put("keepSeconds", limits.keep().toSeconds());
    ArrayNode workers = json.putArray("workers");
    for (FleetSnapshot.Member worker : service.fleet().workers()) {
      workers
          .addObject()
          .put("name", worker.name())
          .put("threads", worker.threads())
          .put("tasksHeld", worker.held())
          .put("tasksAnswered", worker.answered());
    }
    return json;
  }

  private static ObjectNode reading(Reading reading) {
    return NODES
        .objectNode()
        .put("seconds", reading.getSeconds())
        .put("objective", reading.hasObjective() ? reading.getObjective() : null)
        .put("bound", reading.hasBound() ? reading.getBound() : null)
        .put("gap", reading.hasGap() ? reading.getGap() : null)
        .put("nodes", reading.getNodes())
        .put("recourseSolves", reading.getScenarioSolves());
  }
}
