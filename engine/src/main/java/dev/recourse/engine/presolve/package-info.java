/** A presolve that is made once, and serves an LP through many edits of its bounds and costs. */
@NullMarked
package dev.recourse.engine.presolve;

import org.jspecify.annotations.NullMarked;
