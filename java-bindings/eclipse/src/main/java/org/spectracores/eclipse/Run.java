package org.spectracores.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.eclipse.core.resources.IFile;

/**
 * What one analysis has found so far. Its job writes, and the view reads at its own pace, so a
 * flood of cores never becomes a flood of UI events. Notes, such as the intersection and warnings,
 * stand above the results.
 */
final class Run {
  private final IFile file;
  private final List<Finding> notes = new ArrayList<>();
  private final List<Finding> results = new ArrayList<>();
  private volatile LongFunction<Optional<Place>> places = id -> Optional.empty();
  private volatile String status = "Waiting for Spectra to lower the file...";
  private volatile Finding selected;
  private volatile Finding marked;

  Run(IFile file) {
    this.file = file;
  }

  IFile file() {
    return file;
  }

  Optional<Place> place(long id) {
    return places.apply(id);
  }

  void setPlaces(LongFunction<Optional<Place>> places) {
    this.places = places;
  }

  String status() {
    return status;
  }

  void setStatus(String status) {
    this.status = status;
  }

  synchronized void addNote(Finding note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  /** The first result is selected, unless the user was quicker. */
  synchronized void addResult(Finding result) {
    results.add(result);
    if (selected == null) {
      select(result, true);
    }
  }

  synchronized int size() {
    return notes.size() + results.size();
  }

  synchronized List<Finding> findings() {
    List<Finding> all = new ArrayList<>(notes);
    all.addAll(results);
    return all;
  }

  Optional<Finding> selected() {
    return Optional.ofNullable(selected);
  }

  Optional<Finding> marked() {
    return Optional.ofNullable(marked);
  }

  /** Selects a finding. Marking is left out where an edit has moved its lines. */
  synchronized void select(Finding finding, boolean mark) {
    selected = finding;
    marked = mark ? finding : null;
    Markers.update(this);
  }
}
