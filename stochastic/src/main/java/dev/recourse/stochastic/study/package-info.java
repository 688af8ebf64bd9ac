/**
 * What a user asks of a model, from start to end: an exact solve, sample average approximation, or
 * the evaluation of a plan, each with the figures that go with it. {@link
 * dev.recourse.stochastic.study.Study} is the way in.
 */
@NullMarked
package dev.recourse.stochastic.study;

import org.jspecify.annotations.NullMarked;
