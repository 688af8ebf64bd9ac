/** The plugins of branch-cut-and-price. */
@NullMarked
package dev.recourse.problems.arcs.search;

import org.jspecify.annotations.NullMarked;
