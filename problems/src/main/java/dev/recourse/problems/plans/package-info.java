/** How plans that visit places appear in results. */
@NullMarked
package dev.recourse.problems.plans;

import org.jspecify.annotations.NullMarked;
