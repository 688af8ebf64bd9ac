/** What a native solver of whole programs is given, and what it reports as it goes. */
@NullMarked
package dev.recourse.engine.outside;

import org.jspecify.annotations.NullMarked;
