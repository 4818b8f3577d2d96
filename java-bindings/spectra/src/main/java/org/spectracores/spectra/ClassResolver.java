package org.spectracores.spectra;

/**
 * Finds the classes of Spectra ({@code tau.smlab.syntech.*}) and of Xtext ({@code
 * org.eclipse.xtext.*}), which in OSGi come from several bundles.
 */
@FunctionalInterface
public interface ClassResolver {
  /**
   * {@return a class, loaded}
   *
   * @param name its binary name
   * @throws ClassNotFoundException if there is none
   */
  Class<?> resolve(String name) throws ClassNotFoundException;
}
