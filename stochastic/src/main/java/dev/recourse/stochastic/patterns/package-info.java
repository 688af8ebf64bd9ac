/** Dantzig-Wolfe decomposition of models whose blocks each depend on a few binaries. */
@NullMarked
package dev.recourse.stochastic.patterns;

import org.jspecify.annotations.NullMarked;
