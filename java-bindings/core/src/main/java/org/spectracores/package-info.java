/**
 * Unrealizable cores of GR(1) specifications, by the algorithms of Maoz and Shalom (ICSE 2021).
 *
 * <p>Read or build a {@link org.spectracores.Gr1Module}, put a {@link org.spectracores.Request} to
 * it, and get a {@link org.spectracores.Report} in your own element IDs. {@link
 * org.spectracores.Minimizer} runs the same searches under any monotonic predicate. No argument may
 * be null.
 */
package org.spectracores;
