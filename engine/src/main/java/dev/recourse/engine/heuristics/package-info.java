/** Heuristics that need nothing but the LP and integrality. */
@NullMarked
package dev.recourse.engine.heuristics;

import org.jspecify.annotations.NullMarked;
