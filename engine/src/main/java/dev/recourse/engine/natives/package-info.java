/** The native libraries in the OR-Tools jar. */
@NullMarked
package dev.recourse.engine.natives;

import org.jspecify.annotations.NullMarked;
