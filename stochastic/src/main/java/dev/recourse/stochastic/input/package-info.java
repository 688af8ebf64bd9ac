/** A job's input files, and the families that turn them into models. */
@NullMarked
package dev.recourse.stochastic.input;

import org.jspecify.annotations.NullMarked;
