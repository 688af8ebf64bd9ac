/**
 * The resident dual simplex: a bounded dual simplex for small LPs that are solved very many times.
 *
 * <p>Such a re-solve takes a few pivots, so a native solver spends most of it setting up. This one
 * keeps its basis inverse between solves, allocates nothing once warm, and checks each answer.
 */
@NullMarked
package dev.recourse.engine.simplex;

import org.jspecify.annotations.NullMarked;
