/** The search for routes of negative reduced cost. */
@NullMarked
package dev.recourse.problems.arcs.pricing;

import org.jspecify.annotations.NullMarked;
