/** The live display of a run. */
@NullMarked
package dev.recourse.cli.progress;

import org.jspecify.annotations.NullMarked;
