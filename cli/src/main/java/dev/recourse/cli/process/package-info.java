/** This process's signals and clock. */
@NullMarked
package dev.recourse.cli.process;

import org.jspecify.annotations.NullMarked;
