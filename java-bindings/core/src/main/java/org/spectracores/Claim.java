package org.spectracores;

/**
 * What has become of the claim of {@link Analysis#ASK}.
 *
 * @param text the claim
 * @param holds whether it holds; none does if there is no correct run
 */
public record Claim(String text, boolean holds) {}
