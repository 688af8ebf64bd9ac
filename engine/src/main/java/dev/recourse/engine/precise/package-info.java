/** A slow simplex with 32 digits, for the LPs that 16 digits leave in doubt. */
@NullMarked
package dev.recourse.engine.precise;

import org.jspecify.annotations.NullMarked;
