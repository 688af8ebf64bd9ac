/**
 * What every method shares on the master's side: the master LP, passes over the scenarios, and the
 * dispatch of their tasks.
 */
@NullMarked
package dev.recourse.stochastic.decomposition;

import org.jspecify.annotations.NullMarked;
