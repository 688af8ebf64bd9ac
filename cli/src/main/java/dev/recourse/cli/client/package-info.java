/** The command line's side of the master's routes. */
@NullMarked
package dev.recourse.cli.client;

import org.jspecify.annotations.NullMarked;
