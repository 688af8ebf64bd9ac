/** Heuristics that find good plans, but no bound. */
@NullMarked
package dev.recourse.problems.arcs.local;

import org.jspecify.annotations.NullMarked;
