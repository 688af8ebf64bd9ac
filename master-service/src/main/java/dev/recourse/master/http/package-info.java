/** The master's routes and its web page. */
@NullMarked
package dev.recourse.master.http;

import org.jspecify.annotations.NullMarked;
