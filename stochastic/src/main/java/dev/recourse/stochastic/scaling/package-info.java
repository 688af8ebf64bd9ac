/** Restates a model in units in which its numbers are near one, and converts answers back. */
@NullMarked
package dev.recourse.stochastic.scaling;

import org.jspecify.annotations.NullMarked;
