package org.spectracores.eclipse;

import java.util.List;

/** One row of the view: a core, a repair or another set of elements, or a warning. */
record Finding(String title, String detail, List<Long> ids) {}
