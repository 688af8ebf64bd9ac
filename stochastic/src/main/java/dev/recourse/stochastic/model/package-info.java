/** Two-stage models as immutable data. */
@NullMarked
package dev.recourse.stochastic.model;

import org.jspecify.annotations.NullMarked;
