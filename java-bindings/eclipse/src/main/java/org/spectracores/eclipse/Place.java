package org.spectracores.eclipse;

import org.eclipse.core.resources.IFile;

/**
 * Where an element stood when its file was lowered.
 *
 * @param name the file's name
 * @param file null if it is outside the workspace
 * @param stamp the file's modification stamp at that time
 * @param start the offset of its first character
 * @param end the offset after its last
 */
record Place(String name, IFile file, long stamp, int line, int start, int end, String text) {
  /** Whether the offsets still fit the saved file. */
  boolean isCurrent() {
    return file != null && file.exists() && file.getModificationStamp() == stamp;
  }
}
