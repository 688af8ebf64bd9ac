/** Stochastic network interdiction (Pan and Morton, 2008). */
@NullMarked
package dev.recourse.problems.interdiction;

import org.jspecify.annotations.NullMarked;
