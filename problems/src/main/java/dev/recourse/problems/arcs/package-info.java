/** Capacitated arc routing: streets are served by vehicles of limited capacity from one depot. */
@NullMarked
package dev.recourse.problems.arcs;

import org.jspecify.annotations.NullMarked;
