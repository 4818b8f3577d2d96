package org.spectracores.eclipse;

import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.statushandlers.StatusManager;
import org.osgi.service.prefs.BackingStoreException;

/** The toggle for checking on save. While it is on, it reports saves of the file being edited. */
final class SaveWatcher extends Action implements IResourceChangeListener {
  private static final String PREFERENCE = "check_on_save";
  private static final String LABEL = "Check on Save";

  private final IEclipsePreferences preferences = InstanceScope.INSTANCE.getNode(Limits.NODE);
  private final Display display = Display.getCurrent();
  private final IWorkbenchPage page;
  private final Consumer<IFile> check;
  private volatile boolean watching;

  SaveWatcher(IWorkbenchPage page, Consumer<IFile> check) {
    super(LABEL, IAction.AS_CHECK_BOX);
    setId(LABEL);
    this.page = page;
    this.check = check;
    watching = preferences.getBoolean(PREFERENCE, false);
    setChecked(watching);
    showState();
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
  }

  void dispose() {
    watching = false;
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
  }

  @Override
  public void run() {
    watching = isChecked();
    preferences.putBoolean(PREFERENCE, watching);
    try {
      preferences.flush();
    } catch (BackingStoreException unsaved) {
      StatusManager.getManager().handle(Status.warning(LABEL + " was not stored.", unsaved));
    }
    showState();
    IEditorPart editor = page.getActiveEditor();
    if (editor != null && !editor.isDirty()) {
      saved(Editors.fileOf(editor));
    }
  }

  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    try {
      if (watching && !display.isDisposed()) {
        event.getDelta().accept(this::visit);
      }
    } catch (CoreException failure) {
      StatusManager.getManager().handle(failure.getStatus());
    }
  }

  /** The dark theme draws a pressed button like any other. */
  private void showState() {
    setText(LABEL + (watching ? ": On" : ": Off"));
  }

  private boolean visit(IResourceDelta delta) {
    if ((delta.getFlags() & IResourceDelta.CONTENT) != 0
        && delta.getResource() instanceof IFile file
        && Editors.isSpectra(file)) {
      // Waiting for the repaint after a save would cost a third of a quick check. Other edited
      // files may be about to be saved too.
      if (Display.getCurrent() != null && Set.of(file).containsAll(Editors.unsaved().keySet())) {
        saved(file);
      } else {
        display.asyncExec(() -> saved(file));
      }
    }
    return true;
  }

  private void saved(IFile file) {
    IEditorPart editor = watching ? page.getActiveEditor() : null;
    if (editor != null && Editors.isSpectra(file) && file.equals(Editors.fileOf(editor))) {
      check.accept(file);
    }
  }
}
