/** Local search for orienteering tours. */
@NullMarked
package dev.recourse.problems.orienteering.local;

import org.jspecify.annotations.NullMarked;
