/** The graph algorithms that the families share, on primitive arrays. */
@NullMarked
package dev.recourse.problems.graph;

import org.jspecify.annotations.NullMarked;
