/**
 * The three stochastic routing problems of Verweij, Ahmed, Kleywegt, Nemhauser and Shapiro (2003):
 * a path or a tour with a deadline, and a path whose arcs may fail.
 */
@NullMarked
package dev.recourse.problems.routing;

import org.jspecify.annotations.NullMarked;
