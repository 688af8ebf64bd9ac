/**
 * The seam between a master and its workers: tasks, their results, and the executor that carries
 * them. A task is self-contained and idempotent, so it may be run twice, or by any worker.
 */
@NullMarked
package dev.recourse.stochastic.task;

import org.jspecify.annotations.NullMarked;
