package org.spectracores.spectra;

import java.util.Optional;

/**
 * One reason why a specification cannot be analysed.
 *
 * @param message the cause
 * @param location the place, where Spectra knows it
 */
public record Problem(String message, Optional<Location> location) {
  @Override
  public String toString() {
    return location.map(place -> place + ": ").orElse("") + message;
  }
}
