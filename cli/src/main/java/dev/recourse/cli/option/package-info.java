/** Flags that several commands share, and those that come from declared options. */
@NullMarked
package dev.recourse.cli.option;

import org.jspecify.annotations.NullMarked;
