/** A Kafka broker and workers on this machine, from the jars that are already here. */
@NullMarked
package dev.recourse.cli.embedded;

import org.jspecify.annotations.NullMarked;
