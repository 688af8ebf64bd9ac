/** Reading the CPLEX LP format, as modelling tools and people write it. */
@NullMarked
package dev.recourse.stochastic.lpformat;

import org.jspecify.annotations.NullMarked;
