package dev.recourse.messaging;

import dev.recourse.engine.SolverFailure;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Turns what Kafka's clients throw into a cause and a remedy, with no secret in them. */
final class KafkaFailures {
  private KafkaFailures() {}

  static SolverFailure explain(KafkaSettings settings, KafkaException thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof InterruptException) {
        return new SolverFailure("interrupted while connecting to Kafka", cause);
      }
      if (cause instanceof RetriableException) {
        return passing(
            settings,
            "it does not answer; check that it runs, that security.protocol matches its listener, and that its advertised.listeners can be reached from here");
      }
      // In Kubernetes, the name of a cluster that is down may have no address.
      if (cause instanceof ConfigException
          && String.valueOf(cause.getMessage()).contains("No resolvable bootstrap")) {
        return passing(settings, "its name has no address; check the spelling, and that it runs");
      }
      if (cause instanceof GroupAuthorizationException refusal) {
        return lasting(
            settings,
            "the account may not use the group %s; grant Read on the groups that start with '%s'"
                .formatted(refusal.groupId(), settings.name("")));
      }
      if (cause instanceof TopicAuthorizationException) {
        return lasting(
            settings,
            "%s; grant Describe, Read and Write on the topics that start with '%s'"
                .formatted(detail(settings, cause), settings.name("")));
      }
      if (cause instanceof AuthenticationException) {
        return lasting(
            settings,
            detail(settings, cause)
                + "; check the credentials and certificates in the client properties");
      }
      if (cause instanceof InvalidSessionTimeoutException) {
        return lasting(
            settings,
            "it refuses the workers' session.timeout.ms; set one that it allows in the client properties");
      }
    }
    return lasting(
        settings, detail(settings, thrown.getCause() == null ? thrown : thrown.getCause()));
  }

  /** Returns a failure after which a master or a worker tries again. */
  static SolverFailure passing(KafkaSettings settings, String cause) {
    return new SolverFailure(message(settings, cause), new TimeoutException());
  }

  /** It has no cause attached, since Kafka quotes a setting that it cannot parse. */
  static SolverFailure lasting(KafkaSettings settings, String cause) {
    return new SolverFailure(message(settings, cause));
  }

  /** Returns Kafka's own words. */
  static String detail(KafkaSettings settings, Throwable failure) {
    String more = failure.getCause() == null ? "" : " (" + failure.getCause().getMessage() + ")";
    return settings.withoutSecrets(failure.getMessage() + more).replaceFirst("\\.$", "");
  }

  private static String message(KafkaSettings settings, String cause) {
    return "cannot use Kafka at " + settings + ": " + cause;
  }
}
