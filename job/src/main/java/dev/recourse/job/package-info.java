/** A job as plain data, and the options that it is made from. */
@NullMarked
package dev.recourse.job;

import org.jspecify.annotations.NullMarked;
