/** Results and models as JSON, CSV and text, for the command and the service alike. */
@NullMarked
package dev.recourse.report;

import org.jspecify.annotations.NullMarked;
