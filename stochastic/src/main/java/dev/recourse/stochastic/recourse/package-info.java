/** Solving the second stage: what a worker does with a task, and workers that are threads. */
@NullMarked
package dev.recourse.stochastic.recourse;

import org.jspecify.annotations.NullMarked;
