package org.spectracores.eclipse;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IOperationHistoryListener;
import org.eclipse.core.commands.operations.IUndoableOperation;
import org.eclipse.core.commands.operations.OperationHistoryEvent;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.jface.text.IUndoManagerExtension;
import org.eclipse.jface.text.TextViewer;

/** Undoes and redoes the steps of several editors together, but none below a later edit. */
record JointUndo(Map<IUndoableOperation, TextViewer> steps) implements IOperationHistoryListener {
  private static final IOperationHistory HISTORY = OperationHistoryFactory.getOperationHistory();

  static void ofLastSteps(Collection<TextViewer> viewers) {
    Map<IUndoableOperation, TextViewer> steps = new HashMap<>();
    viewers.forEach(viewer -> steps.put(nextStep(viewer, true), viewer));
    if (steps.size() > 1 && !steps.containsKey(null)) {
      HISTORY.addOperationHistoryListener(new JointUndo(steps));
    }
  }

  @Override
  public void historyNotification(OperationHistoryEvent event) {
    int type = steps.containsKey(event.getOperation()) ? event.getEventType() : -1;
    boolean undone = type == OperationHistoryEvent.UNDONE;
    if (type == OperationHistoryEvent.OPERATION_REMOVED) {
      HISTORY.removeOperationHistoryListener(this);
    } else if (undone || type == OperationHistoryEvent.REDONE) {
      steps.values().stream()
          .filter(viewer -> steps.containsKey(nextStep(viewer, undone)))
          .findAny()
          .ifPresent(viewer -> viewer.doOperation(undone ? TextViewer.UNDO : TextViewer.REDO));
    }
  }

  private static IUndoableOperation nextStep(TextViewer viewer, boolean toUndo) {
    if (!(viewer.getUndoManager() instanceof IUndoManagerExtension manager)) {
      return null;
    }
    return toUndo
        ? HISTORY.getUndoOperation(manager.getUndoContext())
        : HISTORY.getRedoOperation(manager.getUndoContext());
  }
}
