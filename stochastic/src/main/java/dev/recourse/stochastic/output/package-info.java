/** What families and methods add to a result, as data that the report module renders. */
@NullMarked
package dev.recourse.stochastic.output;

import org.jspecify.annotations.NullMarked;
