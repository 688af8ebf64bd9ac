/**
 * The Java API of Recourse, and its only public package. Build a {@link dev.recourse.api.Model},
 * and give it to a {@link dev.recourse.api.Solver}. A {@link dev.recourse.api.RecourseFunction} or
 * a {@link dev.recourse.api.ProblemReader} of your own is found through {@link
 * java.util.ServiceLoader}.
 */
@NullMarked
package dev.recourse.api;

import org.jspecify.annotations.NullMarked;
