package org.spectracores.eclipse;

import java.util.Map;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.spectracores.Analysis;

/** The library's analyses, but for the two that plugin.xml puts a level higher. */
public final class AnalysisMenu extends CompoundContributionItem {
  private static final String COMMANDS = "org.spectracores.eclipse.";

  @Override
  protected IContributionItem[] getContributionItems() {
    return Analysis.menu().entrySet().stream()
        .filter(it -> !it.getKey().equals(Analysis.CORE) && !it.getKey().equals(Analysis.ALL))
        .map(it -> item(it.getKey().name(), it.getValue()))
        .toArray(IContributionItem[]::new);
  }

  /** Prefers the analysis's own command, whose key the menu then shows. */
  private static IContributionItem item(String name, String title) {
    var workbench = PlatformUI.getWorkbench();
    var item =
        new CommandContributionItemParameter(
            workbench, null, COMMANDS + name, CommandContributionItem.STYLE_PUSH);
    if (!workbench.getService(ICommandService.class).getCommand(item.commandId).isDefined()) {
      item.commandId = COMMANDS + "analyze";
      item.parameters = Map.of(AnalyzeHandler.ANALYSIS, name);
    }
    item.label = title;
    return new CommandContributionItem(item);
  }
}
