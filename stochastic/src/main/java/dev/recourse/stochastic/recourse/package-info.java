/** Solving the second stage: the costs and cuts of a task's scenarios. */
@NullMarked
package dev.recourse.stochastic.recourse;

import org.jspecify.annotations.NullMarked;
