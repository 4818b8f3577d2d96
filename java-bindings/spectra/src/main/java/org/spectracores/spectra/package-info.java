/**
 * Lowers Spectra specifications to modules with Spectra's trace IDs, and maps those IDs back to the
 * source. Start at {@link org.spectracores.spectra.Spectra}.
 */
package org.spectracores.spectra;
