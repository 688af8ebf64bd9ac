/** The search for good plans, without any bound. */
@NullMarked
package dev.recourse.problems.arcs.local;

import org.jspecify.annotations.NullMarked;
