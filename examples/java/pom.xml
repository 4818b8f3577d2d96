<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spectracores</groupId>
    <artifactId>spectra-cores-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../java-bindings</relativePath>
  </parent>
  <artifactId>spectra-cores-example</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.spectracores</groupId>
      <artifactId>spectra-cores</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
