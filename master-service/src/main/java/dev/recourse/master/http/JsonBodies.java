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
import java.util.Optional;

/** The bodies of the routes, as {@code openapi.yaml} describes them. */
final class JsonBodies {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonBodies() {}

  static ObjectNode error(String message) {
    return NODES.objectNode().put("error", message);
  }

  static ObjectNode job(JobView view, FleetSnapshot fleet) {
    JobRecord job = view.job();
    Optional<LedgerEntry.Ended> end = job.end().map(JobRecord.End::entry);
    ObjectNode json =
        NODES
            .objectNode()
            .put("id", job.id())
            .put("name", job.accepted().getName())
            .put("state", view.state().word())
            .put(
                "status",
                end.filter(LedgerEntry.Ended::hasOutcome)
                    .map(LedgerEntry.Ended::getStatus)
                    .orElse(null))
            .put(
                "error",
                end.filter(ended -> !ended.hasOutcome())
                    .map(LedgerEntry.Ended::getFailure)
                    .orElse(null))
            .put("description", job.accepted().getDescription())
            .put("submittedAt", job.submittedAt().toString())
            .put("endedAt", job.end().map(ended -> ended.at().toString()).orElse(null))
            .put("cancelRequested", job.cancelAsked())
            .put("slot", view.slot().stream().boxed().findAny().orElse(null))
            .put("workers", view.slot().isPresent() ? fleet.workers().size() : 0);
    json.setAll(reading(view.reading()));
    json.set(
        "checkpoint",
        job.saved()
            .filter(unused -> end.isEmpty())
            .map(saved -> reading(saved.getReading()))
            .orElse(null));
    ArrayNode warnings = json.putArray("warnings");
    job.accepted().getWarningsList().forEach(warnings::add);
    return json;
  }

  /** Lists jobs, the newest first. */
  static ObjectNode jobs(List<JobView> oldestFirst, FleetSnapshot fleet) {
    ObjectNode json = NODES.objectNode();
    ArrayNode jobs = json.putArray("jobs");
    oldestFirst.forEach(view -> jobs.insert(0, job(view, fleet)));
    return json;
  }

  static ArrayNode history(List<Reading> readings) {
    return NODES.arrayNode().addAll(readings.stream().map(JsonBodies::reading).toList());
  }

  static ObjectNode service(JobService service, ServiceLimits policy) {
    ObjectNode json =
        NODES
            .objectNode()
            .put("formatVersion", FormatVersion.VERSION)
            .put("ready", service.isReady())
            .put("backlog", service.backlog());
    json.putObject("limits")
        .put("runningJobs", policy.running())
        .put("queuedJobs", policy.queued())
        .put("uploadBytes", policy.uploadBytes())
        .put("modelSize", policy.modelSize())
        .put("keepSeconds", policy.keep().toSeconds());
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
