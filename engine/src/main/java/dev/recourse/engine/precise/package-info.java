/** A slow simplex with 32 digits, for LPs whose answers cannot be verified with the usual 16. */
@NullMarked
package dev.recourse.engine.precise;

import org.jspecify.annotations.NullMarked;
