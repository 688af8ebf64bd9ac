/** Inequalities on deadheading and on routes. */
@NullMarked
package dev.recourse.problems.arcs.cuts;

import org.jspecify.annotations.NullMarked;
