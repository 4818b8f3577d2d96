package org.spectracores.eclipse;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** A few lines of wrapped text in a grid, as high as they need. It knows no mnemonics or markup. */
final class Caption {
  private static final int MOST_LINES = 6;

  private final Text text;

  Caption(Composite parent) {
    text = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY);
    parent.addListener(SWT.Resize, event -> fit());
    fit();
  }

  String get() {
    return text.getText();
  }

  void set(String words) {
    if (!words.equals(get())) {
      text.setText(words);
      fit();
    }
  }

  private void fit() {
    int width = text.getParent().getClientArea().width;
    int wanted = text.computeSize(width > 0 ? width * 9 / 10 : SWT.DEFAULT, SWT.DEFAULT).y;
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(0, Math.min(wanted, MOST_LINES * text.getLineHeight()))
        .applyTo(text);
    text.requestLayout();
  }
}
