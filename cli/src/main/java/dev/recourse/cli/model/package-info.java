/** The commands that show or write a model without solving it. */
@NullMarked
package dev.recourse.cli.model;

import org.jspecify.annotations.NullMarked;
