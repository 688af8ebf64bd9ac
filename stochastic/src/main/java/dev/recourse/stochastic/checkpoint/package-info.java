/** What a run saves so that another process can carry it on. */
@NullMarked
package dev.recourse.stochastic.checkpoint;

import org.jspecify.annotations.NullMarked;
