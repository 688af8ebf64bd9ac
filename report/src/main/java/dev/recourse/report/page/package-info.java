/** A result as one HTML page. */
@NullMarked
package dev.recourse.report.page;

import org.jspecify.annotations.NullMarked;
