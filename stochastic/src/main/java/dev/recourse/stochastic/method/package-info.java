/** What a method declares, how one is chosen for a model, and a solve from end to end. */
@NullMarked
package dev.recourse.stochastic.method;

import org.jspecify.annotations.NullMarked;
