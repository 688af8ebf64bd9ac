/** Fuzz targets for plan files, and for the codecs of all that is stored or sent. */
@NullMarked
package dev.recourse.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
