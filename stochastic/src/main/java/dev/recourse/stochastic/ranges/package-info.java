/** The sizes of a model's numbers, and warnings of those that rounding will hurt. */
@NullMarked
package dev.recourse.stochastic.ranges;

import org.jspecify.annotations.NullMarked;
