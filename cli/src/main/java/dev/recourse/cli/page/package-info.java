/** The HTML page of {@code --report}. It has no scripts, and loads nothing. */
@NullMarked
package dev.recourse.cli.page;

import org.jspecify.annotations.NullMarked;
