/** The data of an orienteering problem, and the files that it is read from. */
@NullMarked
package dev.recourse.problems.orienteering.places;

import org.jspecify.annotations.NullMarked;
