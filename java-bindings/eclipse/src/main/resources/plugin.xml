<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The active part decides: an open Spectra editor must not put our entries on other files. -->
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.spectracores.eclipse.inSpectraEditor">
      <and>
        <with variable="activePart"><instanceof value="org.eclipse.ui.IEditorPart"/></with>
        <with variable="activeEditorInput">
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.extension" value="spectra"/>
          </adapt>
        </with>
      </and>
    </definition>
    <definition id="org.spectracores.eclipse.onSpectraFile">
      <or>
        <reference definitionId="org.spectracores.eclipse.inSpectraEditor"/>
        <with variable="selection">
          <count value="1"/>
          <iterate ifEmpty="false">
            <adapt type="org.eclipse.core.resources.IFile">
              <test property="org.eclipse.core.resources.extension" value="spectra"/>
            </adapt>
          </iterate>
        </with>
      </or>
    </definition>
  </extension>

  <!-- A new analysis needs no command of its own: the menu runs it through `analyze`. -->
  <extension point="org.eclipse.ui.commands">
    <category id="org.spectracores.eclipse.commands" name="spectra-cores"/>
    <command id="org.spectracores.eclipse.core" name="Compute Unrealizable Core"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.all" name="Compute All Unrealizable Cores"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.suggest" name="Suggest Assumptions"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.smallest" name="Compute Smallest Unrealizable Core"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.intersection" name="Compute Intersection of All Cores"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.repairs" name="Compute Repairs"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.max-realizable" name="Compute Maximal Realizable Guarantees"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.variables" name="Compute Core of System Variables"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.assumptions" name="Compute Core of Assumptions"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.all-assumptions" name="Compute All Cores of Assumptions"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.check" name="Check Realizability"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.analyze" name="Run an Analysis"
      categoryId="org.spectracores.eclipse.commands" defaultHandler="org.spectracores.eclipse.AnalyzeHandler">
      <commandParameter id="analysis" name="Analysis" optional="false"/>
    </command>
    <command id="org.spectracores.eclipse.fixes" name="Show Fixes (spectra-cores)"
      categoryId="org.spectracores.eclipse.commands"/>
    <command id="org.spectracores.eclipse.save" name="Save Lowered Module..."
      categoryId="org.spectracores.eclipse.commands"/>
  </extension>

  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.spectracores.eclipse.core" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.all" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.suggest" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.smallest" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.intersection" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.repairs" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.max-realizable" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.variables" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.assumptions" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.all-assumptions" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.check" class="org.spectracores.eclipse.AnalyzeHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.fixes" class="org.spectracores.eclipse.FixesHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.inSpectraEditor"/></activeWhen>
    </handler>
    <handler commandId="org.spectracores.eclipse.save" class="org.spectracores.eclipse.SaveModuleHandler">
      <activeWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></activeWhen>
    </handler>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <!-- A function key types nothing on any keyboard. Ctrl+Alt is AltGr on Windows. -->
    <key commandId="org.spectracores.eclipse.fixes" sequence="M1+M2+F2" contextId="org.eclipse.ui.textEditorScope"
      schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <command commandId="org.spectracores.eclipse.fixes" icon="icons/core.png">
        <visibleWhen><reference definitionId="org.spectracores.eclipse.inSpectraEditor"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:tau.smlab.syntech.ui.syntechaddonsmenu">
      <separator name="org.spectracores.eclipse.begin" visible="true"/>
      <command commandId="org.spectracores.eclipse.core" icon="icons/core.png"
        label="Compute Unrealizable Core (spectra-cores)">
        <visibleWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></visibleWhen>
      </command>
      <command commandId="org.spectracores.eclipse.all" icon="icons/core.png"
        label="Compute All Unrealizable Cores (spectra-cores)">
        <visibleWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></visibleWhen>
      </command>
      <menu id="org.spectracores.eclipse.more" label="More Analyses (spectra-cores)" icon="icons/core.png">
        <visibleWhen><reference definitionId="org.spectracores.eclipse.onSpectraFile"/></visibleWhen>
        <dynamic id="org.spectracores.eclipse.analyses" class="org.spectracores.eclipse.AnalysisMenu"/>
        <separator name="org.spectracores.eclipse.export" visible="true"/>
        <command commandId="org.spectracores.eclipse.save"/>
      </menu>
      <separator name="org.spectracores.eclipse.end" visible="true"/>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.ui.views">
    <view id="org.spectracores.eclipse.view" name="spectra-cores" class="org.spectracores.eclipse.CoresView"
      icon="icons/core.png"/>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.spectracores.eclipse.limits" name="spectra-cores" class="org.spectracores.eclipse.LimitsPage"
      category="tau.smlab.syntech.ui.preferences.PreferencePage"/>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="marker" name="Spectra Core">
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
    <attribute name="origin"/>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="conflict" name="Unrealizable Core (spectra-cores)">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
    <attribute name="origin"/>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="warning" name="Warning (spectra-cores)">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
    <attribute name="origin"/>
  </extension>

  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.spectracores.eclipse.warning" class="org.spectracores.eclipse.QuickFixes"/>
    <markerResolutionGenerator markerType="org.spectracores.eclipse.conflict" class="org.spectracores.eclipse.QuickFixes"/>
  </extension>

  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.spectracores.eclipse.annotation" markerType="org.spectracores.eclipse.marker"/>
  </extension>

  <!-- A frame leaves the text as the theme has it, and this orange shows on light and on dark. -->
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.spectracores.eclipse.annotation" label="spectra-cores"
      icon="icons/core.png" presentationLayer="6" contributesToHeader="false"
      colorPreferenceKey="spectraCoresColor" colorPreferenceValue="232,106,0"
      highlightPreferenceKey="spectraCoresHighlight" highlightPreferenceValue="false"
      textPreferenceKey="spectraCoresText" textPreferenceValue="true"
      textStylePreferenceKey="spectraCoresTextStyle" textStylePreferenceValue="BOX"
      overviewRulerPreferenceKey="spectraCoresOverview" overviewRulerPreferenceValue="true"
      verticalRulerPreferenceKey="spectraCoresRuler" verticalRulerPreferenceValue="false"
      isGoToNextNavigationTargetKey="spectraCoresNext" isGoToNextNavigationTarget="true"
      isGoToPreviousNavigationTargetKey="spectraCoresPrevious" isGoToPreviousNavigationTarget="true"/>
  </extension>
</plugin>
