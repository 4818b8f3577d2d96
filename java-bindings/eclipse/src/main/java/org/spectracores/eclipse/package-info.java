/**
 * The Eclipse bundle. A handler starts an {@code AnalysisJob}, which has Spectra lower the file and
 * fills a {@code Run}. The view and the markers show that run. Nothing here is exported.
 */
package org.spectracores.eclipse;
