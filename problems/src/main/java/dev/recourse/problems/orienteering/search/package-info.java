/** Branch-and-cut for orienteering with certain times, as plugins of the tree. */
@NullMarked
package dev.recourse.problems.orienteering.search;

import org.jspecify.annotations.NullMarked;
