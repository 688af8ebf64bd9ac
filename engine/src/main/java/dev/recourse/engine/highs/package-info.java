/** HiGHS, called through its C API in the library that the OR-Tools jar carries. */
@NullMarked
package dev.recourse.engine.highs;

import org.jspecify.annotations.NullMarked;
