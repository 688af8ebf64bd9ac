/** The choice between LP back ends. */
@NullMarked
package dev.recourse.engine.backend;

import org.jspecify.annotations.NullMarked;
