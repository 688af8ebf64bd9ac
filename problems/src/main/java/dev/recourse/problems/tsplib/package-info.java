/** The files of TSPLIB (Reinelt, 1991), for every family that takes places and distances. */
@NullMarked
package dev.recourse.problems.tsplib;

import org.jspecify.annotations.NullMarked;
