/** Options as data, from which flags, forms, help and stored jobs are derived. */
@NullMarked
package dev.recourse.stochastic.option;

import org.jspecify.annotations.NullMarked;
