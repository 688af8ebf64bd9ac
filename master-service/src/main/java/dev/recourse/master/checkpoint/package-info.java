/** The stored form of checkpoints, and the writing of them. */
@NullMarked
package dev.recourse.master.checkpoint;

import org.jspecify.annotations.NullMarked;
