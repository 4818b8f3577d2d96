package org.spectracores.spectra;

/**
 * A stretch of source text, without the comments and blanks around it.
 *
 * @param file a workspace path such as {@code /project/a.spectra}, or an absolute file name
 * @param inWorkspace whether the file is given as a workspace path
 * @param line the line of its first character, from 1
 * @param start the offset of its first character, in UTF-16 units from 0
 * @param end the offset after its last character
 * @param text its tokens on one line
 */
public record Location(
    String file, boolean inWorkspace, int line, int start, int end, String text) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
