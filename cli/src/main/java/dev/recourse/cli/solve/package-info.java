/** The commands that work on a model in this process: solve, saa and evaluate. */
@NullMarked
package dev.recourse.cli.solve;

import org.jspecify.annotations.NullMarked;
