/** The files that a command writes besides its summary. */
@NullMarked
package dev.recourse.cli.output;

import org.jspecify.annotations.NullMarked;
