package org.spectracores;

import java.util.Map;

/**
 * A stretch of text in a specification. Offsets count chars from 0, after any byte-order mark.
 *
 * @param file the file's path, as it was given or as an import leads to it
 * @param imported whether that is an imported file
 * @param line the line that it starts on, from 1
 * @param column the column that it starts in, in code points from 1
 * @param start the offset of its first character
 * @param end the offset after its last
 */
public record SourceLocation(
    String file, boolean imported, int line, int column, int start, int end) {
  static SourceLocation of(Map<String, Object> fields) {
    return new SourceLocation(
        (String) fields.get("file"),
        (Boolean) fields.get("imported"),
        ((Long) fields.get("line")).intValue(),
        ((Long) fields.get("column")).intValue(),
        ((Long) fields.get("utf16_start")).intValue(),
        ((Long) fields.get("utf16_end")).intValue());
  }
}
