/** The commands. They parse options, wire the parts together, and turn failures into exit codes. */
@NullMarked
package dev.recourse.cli;

import org.jspecify.annotations.NullMarked;
