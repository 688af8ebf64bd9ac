/** Sends tasks over Kafka, shares the workers among jobs, and recovers what gets lost. */
@NullMarked
package dev.recourse.master.dispatch;

import org.jspecify.annotations.NullMarked;
