/** Whole programs, solved once through the Java API of OR-Tools. */
@NullMarked
package dev.recourse.engine.ortools;

import org.jspecify.annotations.NullMarked;
