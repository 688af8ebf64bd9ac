/** The commands that run a broker, a worker or a master. */
@NullMarked
package dev.recourse.cli.server;

import org.jspecify.annotations.NullMarked;
