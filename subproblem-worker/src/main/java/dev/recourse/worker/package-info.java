/** A worker: it takes a task from Kafka, runs it, and replies. */
@NullMarked
package dev.recourse.worker;

import org.jspecify.annotations.NullMarked;
