<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="category" label="spectra-cores">
    <description>Unrealizable cores of Spectra specifications</description>
  </category-def>
  <feature id="org.spectracores.feature" version="0.0.0">
    <category name="category"/>
  </feature>
</site>
