package org.spectracores.eclipse;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Path;
import org.eclipse.core.runtime.content.IContentDescription;
import org.spectracores.spectra.Location;

/** What an editor shows of a file. The {@code file} and {@code stamp} are as in a {@link Place}. */
record FileText(IFile file, long stamp, String content) {
  /** In any encoding, this is more than the reader takes. */
  private static final int MOST_BYTES = 33 << 20;

  /** Empty if there is no such file. */
  static Optional<FileText> of(Location at, Map<IFile, String> unsaved, IProgressMonitor monitor) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    Path path = new Path(at.file());
    try {
      if (at.inWorkspace() && path.segmentCount() < 2 || !path.isAbsolute()) {
        return Optional.empty();
      }
      IFile file = at.inWorkspace() ? root.getFile(path) : root.getFileForLocation(path);
      if (file == null) {
        return path.toFile().isFile()
            ? Optional.of(new FileText(null, 0, decode(new FileInputStream(at.file()), "UTF-8")))
            : Optional.empty();
      }
      // Spectra could not do this: under its rule, the workspace refuses to refresh a file.
      if (!file.isSynchronized(IFile.DEPTH_ZERO)) {
        file.refreshLocal(IFile.DEPTH_ZERO, monitor.slice(0));
      }
      // A link may lead nowhere, and opening a pipe could wait forever.
      boolean isThere = file.getLocation() == null || file.getLocation().toFile().isFile();
      return file.exists() && isThere ? Optional.of(of(file, unsaved)) : Optional.empty();
    } catch (IOException | CoreException unread) {
      String message = "Cannot read " + at.file() + ": " + unread.getMessage();
      throw new UncheckedIOException(message, new IOException(unread));
    }
  }

  private static FileText of(IFile file, Map<IFile, String> unsaved)
      throws IOException, CoreException {
    long stamp = file.getModificationStamp();
    String saved = decode(file.getContents(true), file.getCharset());
    // Editors hide a byte-order mark only if the file's content type has found it.
    IContentDescription found = saved.startsWith("\uFEFF") ? file.getContentDescription() : null;
    if (found != null && found.getProperty(IContentDescription.BYTE_ORDER_MARK) != null) {
      saved = saved.substring(1);
    }
    // An editor still counts as edited while its save is announced.
    String shown = unsaved.getOrDefault(file, saved);
    return new FileText(file, shown.equals(saved) ? stamp : IFile.NULL_STAMP, shown);
  }

  private static String decode(InputStream input, String charset) throws IOException {
    try (input) {
      return new String(input.readNBytes(MOST_BYTES), charset);
    }
  }
}
