/** The master's HTTP API and its web page. */
@NullMarked
package dev.recourse.master.http;

import org.jspecify.annotations.NullMarked;
