/** SCIP, called through its C API in the library that the OR-Tools jar carries. */
@NullMarked
package dev.recourse.engine.scip;

import org.jspecify.annotations.NullMarked;
