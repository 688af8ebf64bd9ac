/** The inequalities of orienteering, over visits y and edges x, and their separation. */
@NullMarked
package dev.recourse.problems.orienteering.cuts;

import org.jspecify.annotations.NullMarked;
