package org.spectracores.eclipse;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.spectracores.Source;
import org.spectracores.SourceLocation;
import org.spectracores.Span;
import org.spectracores.spectra.Location;

/**
 * Gives our reader the workspace's files, and turns locations into places, for the thread of one
 * job. Each file is read once, so a position always meets the text that it was counted in.
 */
final class Places {
  /** Spectra names a file by this and its full path, and resolves imports against that. */
  private static final String WORKSPACE = "platform:/resource";

  private final Map<Location, Place> known = new HashMap<>();
  private final Map<String, Optional<FileText>> texts = new HashMap<>();
  private final IFile main;
  private final Map<IFile, String> unsaved;
  private final IProgressMonitor monitor;

  Places(IFile main, Map<IFile, String> unsaved, IProgressMonitor monitor) {
    this.main = main;
    this.unsaved = unsaved;
    this.monitor = monitor;
  }

  Source read() {
    // The reader would not count a byte-order mark that the editor shows as a character.
    return Source.read(
        WORKSPACE + main.getFullPath(),
        name -> textAt(locate(name, 0, 0, 0)).map(it -> it.content().replaceFirst("^\uFEFF", " ")));
  }

  Location locate(SourceLocation at) {
    return locate(at.file(), at.line(), at.start(), at.end());
  }

  private static Location locate(String name, int line, int start, int end) {
    String uri = name.replace(File.separatorChar, '/');
    return uri.startsWith(WORKSPACE + "/")
        ? new Location(uri.substring(WORKSPACE.length()), true, line, start, end, "")
        : new Location(name, false, line, start, end, "");
  }

  Location locate(Span span) {
    String name = span.file().orElse(WORKSPACE + main.getFullPath());
    String content = contentAt(locate(name, 0, 0, 0));
    int line = (int) span.start().line();
    return locate(name, line, offset(content, span.start()), offset(content, span.end()));
  }

  /** Empty if it edits a file outside the workspace. */
  Optional<Fix> convert(org.spectracores.Fix fix, int rank) {
    List<Fix.Edit> edits = new ArrayList<>();
    for (org.spectracores.Fix.Edit edit : fix.edits()) {
      Location at = locate(edit.span());
      if (of(at).file() == null) {
        return Optional.empty();
      }
      edits.add(new Fix.Edit(of(at), edit.text(), contentAt(at)));
    }
    return Optional.of(new Fix(fix.title(), edits, rank));
  }

  private static int offset(String content, Span.Position position) {
    Matcher lineEnds = Pattern.compile("\r\n?|\n").matcher(content);
    int start = 0;
    for (int line = 1; line < position.line() && lineEnds.find(); line++) {
      start = lineEnds.end();
    }
    int left = content.codePointCount(start, content.length());
    return content.offsetByCodePoints(start, Math.min((int) position.column() - 1, left));
  }

  private Optional<FileText> textAt(Location at) {
    return texts.computeIfAbsent(
        at.inWorkspace() + at.file(), it -> FileText.of(at, unsaved, monitor));
  }

  private String contentAt(Location at) {
    return textAt(at).map(FileText::content).orElse("");
  }

  Place of(Location at) {
    return known.computeIfAbsent(at, this::find);
  }

  private Place find(Location at) {
    IFile file = textAt(at).map(FileText::file).orElse(null);
    long stamp = textAt(at).map(FileText::stamp).orElse(0L);
    String label = (main.equals(file) ? "" : new File(at.file()).getName() + ":") + at.line();
    String text = at.text().isEmpty() ? linesAt(at) : at.text();
    text = text.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return new Place(label, file, stamp, at.line(), at.start(), at.end(), text);
  }

  /** The whole lines that a location touches, since that of an error may be one token. */
  private String linesAt(Location at) {
    String content = contentAt(at);
    int start = Math.min(at.start(), content.length());
    int end = content.indexOf('\n', Math.max(start, at.end() - 1));
    return content.substring(
        content.lastIndexOf('\n', start - 1) + 1, end < 0 ? content.length() : end);
  }
}
