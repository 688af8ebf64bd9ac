/** Linear programs, and the interface that every LP back end implements. */
@NullMarked
package dev.recourse.engine.lp;

import org.jspecify.annotations.NullMarked;
