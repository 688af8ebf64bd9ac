/** The extensive form: all scenarios in one program, to be written out or solved whole. */
@NullMarked
package dev.recourse.stochastic.extensive;

import org.jspecify.annotations.NullMarked;
