/** What the user sees: progress, the summary, the result as JSON, and the report on a model. */
@NullMarked
package dev.recourse.cli.report;

import org.jspecify.annotations.NullMarked;
