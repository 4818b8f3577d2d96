package org.spectracores.eclipse;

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
 * Turns the adapter's locations into places in the workspace. Made before lowering, it remembers
 * the stamp of every Spectra file, since the imports are not known yet.
 */
final class Places {
  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
  private final Map<IPath, Long> stamps = new HashMap<>();

  Places() throws CoreException {
    root.accept(
        resource -> {
          if (resource.getName().endsWith(".spectra")) {
            stamps.put(resource.requestFullPath(), resource.getModificationStamp());
          }
          return true;
        },
        IResource.NONE);
  }

  Place of(Location at) {
    IPath path = new Path(at.file());
    IFile file = at.inWorkspace() ? root.getFile(path) : root.getFileForLocation(path);
    long stamp =
        stamps.getOrDefault(file == null ? null : file.getFullPath(), (long) IResource.NULL_STAMP);
    return new Place(path.lastSegment(), file, stamp, at.line(), at.start(), at.end(), at.text());
  }
}
