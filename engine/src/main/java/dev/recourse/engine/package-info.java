/** What every part of the engine shares: tolerances, the stop signal and the failure type. */
@NullMarked
package dev.recourse.engine;

import org.jspecify.annotations.NullMarked;
