/** Kafka as masters and workers use it: topics, clients, codecs, stored jobs and the task queue. */
@NullMarked
package dev.recourse.messaging;

import org.jspecify.annotations.NullMarked;
