/** Capacitated facility location with random demands (Louveaux, 1986). */
@NullMarked
package dev.recourse.problems.facility;

import org.jspecify.annotations.NullMarked;
