/** Rows for the second stage that cut off no solution and strengthen its LP relaxation. */
@NullMarked
package dev.recourse.stochastic.tightening;

import org.jspecify.annotations.NullMarked;
