/** Graph algorithms on primitive arrays, for the loops that run once a scenario or once a node. */
@NullMarked
package dev.recourse.problems.graph;

import org.jspecify.annotations.NullMarked;
