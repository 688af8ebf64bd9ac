/** Input files and tables, and the errors and warnings about them. */
@NullMarked
package dev.recourse.stochastic.input;

import org.jspecify.annotations.NullMarked;
