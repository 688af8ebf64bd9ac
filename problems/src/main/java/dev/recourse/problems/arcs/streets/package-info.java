/** Streets, the files that list them, and plans that serve them. */
@NullMarked
package dev.recourse.problems.arcs.streets;

import org.jspecify.annotations.NullMarked;
