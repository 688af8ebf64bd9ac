/** The master's side of Kafka: sending tasks, and seeing to it that each is answered once. */
@NullMarked
package dev.recourse.master;

import org.jspecify.annotations.NullMarked;
