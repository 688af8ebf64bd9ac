/**
 * The one branch-cut-and-price tree. Every method and problem family is a set of plugins on it.
 *
 * <p>The tree minimises. It runs on one thread, and so do its plugins. Work done elsewhere comes
 * back through {@link dev.recourse.engine.tree.SearchContext#executor()}.
 */
@NullMarked
package dev.recourse.engine.tree;

import org.jspecify.annotations.NullMarked;
