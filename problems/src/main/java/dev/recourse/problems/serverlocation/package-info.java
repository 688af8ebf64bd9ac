/** Stochastic server location (Ntaimo and Sen, 2005). */
@NullMarked
package dev.recourse.problems.serverlocation;

import org.jspecify.annotations.NullMarked;
