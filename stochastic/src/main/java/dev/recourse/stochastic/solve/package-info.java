/** What a solve reports, whatever its method. Values are in the model's own sense. */
@NullMarked
package dev.recourse.stochastic.solve;

import org.jspecify.annotations.NullMarked;
