package org.spectracores.eclipse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.spectracores.Source;
import org.spectracores.SourceLocation;
import org.spectracores.Span;
import org.spectracores.spectra.Location;

/**
 * Turns locations into places in the workspace, for the thread of one job. Made before lowering, it
 * remembers the stamp of every Spectra file, since the imports are not known yet.
 */
final class Places {
  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
  private final Map<IPath, Long> stamps = new HashMap<>();
  private final Map<Location, Place> known = new HashMap<>();
  private final Map<String, String> contents = new HashMap<>();
  private final IFile main;
  private final Map<IFile, String> texts;

  /** {@code unsaved} has the text of the edited files. Their markers would be out of place. */
  Places(IFile main, Map<IFile, String> unsaved) throws CoreException {
    this.main = main;
    this.texts = new HashMap<>(unsaved);
    root.accept(
        resource -> {
          if (resource.getName().endsWith(".spectra")) {
            stamps.put(resource.requestFullPath(), resource.getModificationStamp());
          }
          return true;
        },
        IResource.NONE);
    // An editor still counts as edited while its save is announced.
    unsaved.keySet().stream()
        .filter(file -> !unsaved.get(file).equals(readOrNothing(file.getName(), file)))
        .forEach(file -> stamps.remove(file.getFullPath()));
  }

  Source read() throws CoreException {
    if (!texts.containsKey(main)) {
      texts.put(main, read(main.getName(), main));
    }
    Map<Path, String> byPath = new HashMap<>();
    texts.forEach((file, text) -> byPath.put(pathOf(file), text));
    return Source.read(pathOf(main), byPath);
  }

  Location locate(SourceLocation at) {
    return locate(at.imported() ? at.file() : null, at.line(), at.start(), at.end());
  }

  /** In the main file, unless the path of an {@code imported} one is given. */
  private Location locate(String imported, int line, int start, int end) {
    String name = imported == null ? main.getFullPath().toString() : imported;
    return new Location(name, imported == null, line, start, end, "");
  }

  Location locate(Span span) {
    String imported = span.file().orElse(null);
    String content = contentAt(locate(imported, 0, 0, 0));
    int line = (int) span.start().line();
    return locate(imported, line, offset(content, span.start()), offset(content, span.end()));
  }

  /** Empty if it edits a file outside the workspace, or one that was written meanwhile. */
  Optional<Fix> convert(org.spectracores.Fix fix, int rank) {
    List<Fix.Edit> edits = new ArrayList<>();
    for (org.spectracores.Fix.Edit edit : fix.edits()) {
      Location at = locate(edit.span());
      if (!of(at).isCurrent() && !texts.containsKey(of(at).file())) {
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

  private static Path pathOf(IFile file) {
    IPath location = file.getLocation();
    return Path.of(location == null ? file.getName() : location.toOSString());
  }

  private IFile fileAt(Location at) {
    IPath path = new org.eclipse.core.runtime.Path(at.file());
    return at.inWorkspace() ? root.getFile(path) : root.getFileForLocation(path);
  }

  private String contentAt(Location at) {
    IFile file = fileAt(at);
    return texts.containsKey(file)
        ? texts.get(file)
        : contents.computeIfAbsent(at.file(), name -> readOrNothing(name, file));
  }

  /** The saved text. A {@code file} of the workspace has its encoding, and others are UTF-8. */
  private static String read(String name, IFile file) throws CoreException {
    try (InputStream input = file != null ? file.getContents(true) : new FileInputStream(name)) {
      String text = new String(input.readAllBytes(), file != null ? file.getCharset() : "UTF-8");
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException unread) {
      throw new CoreException(Status.error("Cannot read " + name + ": " + unread));
    }
  }

  Place of(Location at) {
    return known.computeIfAbsent(at, this::find);
  }

  private Place find(Location at) {
    IFile file = fileAt(at);
    long stamp =
        stamps.getOrDefault(file == null ? null : file.getFullPath(), (long) IResource.NULL_STAMP);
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

  private static String readOrNothing(String name, IFile file) {
    try {
      return read(name, file);
    } catch (CoreException gone) {
      return "";
    }
  }
}
