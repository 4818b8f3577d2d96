package org.spectracores.eclipse;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.spectracores.Lint;

/** The preference page for time, memory, threads and warnings. */
public final class LimitsPage extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  /** Called by the workbench. */
  public LimitsPage() {
    super(GRID);
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(new ScopedPreferenceStore(InstanceScope.INSTANCE, Limits.NODE));
    setDescription(
        "Limits of one analysis by spectra-cores. They do not affect Spectra's own commands.");
  }

  @Override
  protected void createFieldEditors() {
    add(Limits.SECONDS, "&Time in seconds (0 for no limit):");
    add(
        Limits.SECONDS_ON_SAVE,
        "Time for a check on &save (0 for " + Limits.USUAL_SECONDS_ON_SAVE + " seconds):");
    add(Limits.MEMORY, "&Memory in MiB (0 for the default):");
    add(Limits.THREADS, "T&hreads (0 for one per processor):");
    for (String kind : Lint.kinds()) {
      if (!kind.equals(Lint.SPECTRA_DIFFERS)) {
        String label = "Hide the warning " + kind;
        addField(new BooleanFieldEditor(Limits.HIDDEN + kind, label, getFieldEditorParent()));
      }
    }
  }

  private void add(String key, String label) {
    IntegerFieldEditor field = new IntegerFieldEditor(key, label, getFieldEditorParent());
    field.setValidRange(0, Integer.MAX_VALUE);
    addField(field);
  }
}
