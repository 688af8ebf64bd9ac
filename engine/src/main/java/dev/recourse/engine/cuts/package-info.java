/**
 * Cuts that need nothing but rows, bounds and integrality. Each is derived from the rows
 * themselves, so an inexact LP solution can make it weak and cannot make it wrong.
 */
@NullMarked
package dev.recourse.engine.cuts;

import org.jspecify.annotations.NullMarked;
