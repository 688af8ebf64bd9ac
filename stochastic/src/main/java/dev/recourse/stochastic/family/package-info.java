/** What a problem family implements, and the input that it builds a model from. */
@NullMarked
package dev.recourse.stochastic.family;

import org.jspecify.annotations.NullMarked;
