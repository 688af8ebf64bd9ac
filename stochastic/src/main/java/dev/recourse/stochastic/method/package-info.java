/** The exact methods: what each can solve, which one suits a model, and a solve from end to end. */
@NullMarked
package dev.recourse.stochastic.method;

import org.jspecify.annotations.NullMarked;
