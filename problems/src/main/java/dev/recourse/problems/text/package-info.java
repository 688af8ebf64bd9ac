/** What the readers of the families share. */
@NullMarked
package dev.recourse.problems.text;

import org.jspecify.annotations.NullMarked;
