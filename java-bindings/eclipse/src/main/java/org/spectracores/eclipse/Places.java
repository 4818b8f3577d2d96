package org.spectracores.eclipse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Path;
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

  Places(IFile main) throws CoreException {
    this.main = main;
    root.accept(
        resource -> {
          if (resource.getName().endsWith(".spectra")) {
            stamps.put(resource.requestFullPath(), resource.getModificationStamp());
          }
          return true;
        },
        IResource.NONE);
  }

  /** The text of a file as its editor has it. */
  static String read(IFile file) throws CoreException, IOException {
    try (InputStream input = file.getContents(true)) {
      return withoutMark(new String(input.readAllBytes(), file.getCharset()));
    }
  }

  Place of(Location at) {
    return known.computeIfAbsent(at, this::find);
  }

  private Place find(Location at) {
    IPath path = new Path(at.file());
    IFile file = at.inWorkspace() ? root.getFile(path) : root.getFileForLocation(path);
    long stamp =
        stamps.getOrDefault(file == null ? null : file.getFullPath(), (long) IResource.NULL_STAMP);
    String label = (main.equals(file) ? "" : path.lastSegment() + ":") + at.line();
    String text = at.text().isEmpty() ? linesAt(at, file) : at.text();
    text = text.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return new Place(label, file, stamp, at.line(), at.start(), at.end(), text);
  }

  /** The whole lines that a location touches, since that of an error may be one token. */
  private String linesAt(Location at, IFile file) {
    String content = contents.computeIfAbsent(at.file(), name -> readOrNothing(name, file));
    int start = Math.min(at.start(), content.length());
    int end = content.indexOf('\n', Math.max(start, at.end() - 1));
    return content.substring(
        content.lastIndexOf('\n', start - 1) + 1, end < 0 ? content.length() : end);
  }

  private static String readOrNothing(String name, IFile file) {
    try {
      return file != null
          ? read(file)
          : withoutMark(
              new String(Files.readAllBytes(java.nio.file.Path.of(name)), StandardCharsets.UTF_8));
    } catch (CoreException | IOException gone) {
      return "";
    }
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
