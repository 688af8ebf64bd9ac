/** Generators of the two-stage models that planners write, and a race against HiGHS on them. */
@NullMarked
package dev.recourse.benchmarks.planning;

import org.jspecify.annotations.NullMarked;
