/**
 * Orienteering (Fischetti, Salazar González and Toth, 1998): the tour within a time budget that has
 * the most prize.
 */
@NullMarked
package dev.recourse.problems.orienteering;

import org.jspecify.annotations.NullMarked;
