/** The extensive form: all scenarios are solved as one program. */
@NullMarked
package dev.recourse.stochastic.extensive;

import org.jspecify.annotations.NullMarked;
