<?xml version="1.0" encoding="UTF-8"?>
<!-- Spectra is not required here: the bundle looks for it when a command runs, so the two can be
     installed, updated and removed in any order. -->
<feature id="org.spectracores.feature" version="${version}" label="spectra-cores"
  provider-name="The spectra-cores contributors">
  <description>Finds the guarantees that make a Spectra specification unrealizable, and marks them in the editor. Needs Spectra, and an Eclipse that runs on Java 17 or later.</description>
  <license>${license}</license>

  <plugin id="org.spectracores" version="${version}" unpack="false"/>
  <plugin id="org.spectracores.spectra" version="${version}" unpack="false"/>
  <plugin id="org.spectracores.eclipse" version="${version}" unpack="false"/>
</feature>
