/** The metrics of masters and workers, and the endpoint that Prometheus reads. */
@NullMarked
package dev.recourse.messaging.metrics;

import org.jspecify.annotations.NullMarked;
