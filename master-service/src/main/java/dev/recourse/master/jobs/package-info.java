/** The service's jobs: their record in Kafka, their queue, and their runs. */
@NullMarked
package dev.recourse.master.jobs;

import org.jspecify.annotations.NullMarked;
