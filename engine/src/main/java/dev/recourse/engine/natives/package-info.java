/** Unpacks and loads the native libraries of the OR-Tools jar. */
@NullMarked
package dev.recourse.engine.natives;

import org.jspecify.annotations.NullMarked;
