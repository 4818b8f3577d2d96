<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="scenarios.perspective" name="Test" class="org.spectracores.eclipse.Workbench"/>
  </extension>
</fragment>
