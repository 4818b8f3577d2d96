package org.spectracores.eclipse;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Display;

/** Buttons, which show words so as to read well in any theme, and what they have in common. */
final class Actions {
  private Actions() {}

  static IAction of(String label, String explanation, Runnable work) {
    IAction action =
        new Action(label) {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setId(label);
    action.setToolTipText(explanation);
    action.setEnabled(false);
    return action;
  }

  /** Tells why something was not done. For any thread. */
  static void refuse(String title, String cause) {
    String label = LegacyActionTools.escapeMnemonics(cause);
    Display.getDefault().asyncExec(() -> MessageDialog.openError(null, title, label));
  }

  static void copy(String text) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    } finally {
      clipboard.dispose();
    }
  }
}
