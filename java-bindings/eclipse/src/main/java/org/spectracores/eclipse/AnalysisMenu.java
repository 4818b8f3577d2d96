package org.spectracores.eclipse;

import java.util.Map;
import java.util.Set;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.spectracores.Analysis;

/** The library's analyses that the view can show, but for those a level higher in plugin.xml. */
public final class AnalysisMenu extends CompoundContributionItem {
  /** Fixes need the source, which a module from Spectra lacks, and the view draws no run. */
  private static final Set<Analysis> LEFT_OUT =
      Set.of(Analysis.CORE, Analysis.ALL, Analysis.FIX, Analysis.SIMULATE);

  @Override
  protected IContributionItem[] getContributionItems() {
    return Analysis.menu().entrySet().stream()
        .filter(it -> !LEFT_OUT.contains(it.getKey()))
        .map(it -> item(it.getKey().name(), it.getValue()))
        .toArray(IContributionItem[]::new);
  }

  /** Prefers the analysis's own command, whose key the menu then shows. */
  private static IContributionItem item(String name, String title) {
    var workbench = PlatformUI.getWorkbench();
    var item =
        new CommandContributionItemParameter(
            workbench, null, AnalyzeHandler.COMMANDS + name, CommandContributionItem.STYLE_PUSH);
    if (!workbench.getService(ICommandService.class).getCommand(item.commandId).isDefined()) {
      item.commandId = AnalyzeHandler.COMMANDS + "analyze";
      item.parameters = Map.of(AnalyzeHandler.ANALYSIS, name);
    }
    item.label = title;
    return new CommandContributionItem(item);
  }
}
