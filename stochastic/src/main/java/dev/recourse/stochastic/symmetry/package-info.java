/** Finds items that a model cannot tell apart, such as identical rooms. */
@NullMarked
package dev.recourse.stochastic.symmetry;

import org.jspecify.annotations.NullMarked;
