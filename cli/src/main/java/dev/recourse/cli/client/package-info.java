/** The commands that talk to a master's service, and their HTTP client. */
@NullMarked
package dev.recourse.cli.client;

import org.jspecify.annotations.NullMarked;
