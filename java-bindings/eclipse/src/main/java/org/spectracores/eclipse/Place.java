package org.spectracores.eclipse;

import org.eclipse.core.resources.IFile;

/**
 * Where an element stood when its file was lowered.
 *
 * @param label its line, with the file's name if that is an imported one
 * @param file null if it is outside the workspace
 * @param stamp the file's modification stamp at that time
 * @param start the offset of its first character
 * @param end the offset after its last
 * @param text its source on one line
 */
record Place(String label, IFile file, long stamp, int line, int start, int end, String text) {
  /** Whether the offsets still fit the saved file. */
  boolean isCurrent() {
    return file != null && file.exists() && file.getModificationStamp() == stamp;
  }
}
