/** What a worker does with a task of any kind, and workers that are threads. */
@NullMarked
package dev.recourse.stochastic.work;

import org.jspecify.annotations.NullMarked;
