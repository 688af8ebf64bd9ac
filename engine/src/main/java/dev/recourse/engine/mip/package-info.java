/** Small integer programs that are solved very many times, such as integer recourse. */
@NullMarked
package dev.recourse.engine.mip;

import org.jspecify.annotations.NullMarked;
