<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishes the three bundles as a zipped p2 repository. The Maven profile `update-site` runs it. -->
<project name="update-site" default="zip">
  <dirname property="here" file="${ant.file.update-site}"/>
  <property name="p2" location="${project.build.directory}/p2"/>
  <property name="content" location="${project.build.directory}/update-site-content"/>
  <property name="site" location="${project.build.directory}/update-site"/>
  <makeurl property="site.url" file="${site}" validate="false"/>

  <macrodef name="publish">
    <attribute name="with"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java jar="${launcher}" jvm="${java.home}/bin/java" fork="true" failonerror="true">
        <jvmarg value="-XX:TieredStopAtLevel=1"/>
        <arg line="-nosplash -consoleLog -application org.eclipse.equinox.p2.publisher.@{with} -compress"/>
        <arg value="-metadataRepository"/><arg value="${site.url}"/>
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <target name="p2" description="Lays out p2's bundles as an Equinox that starts">
    <delete dir="${p2}"/>
    <unzip src="${org.eclipse.tycho:tycho-bundles-external:zip}" dest="${p2}">
      <patternset includes="plugins/*.jar"/>
    </unzip>
    <pathconvert property="launcher">
      <fileset dir="${p2}/plugins" includes="org.eclipse.equinox.launcher_*"/>
    </pathconvert>
    <pathconvert property="bundles" pathsep=",">
      <fileset dir="${p2}/plugins" excludes="org.eclipse.osgi_* org.apache.felix.scr_* org.eclipse.core.runtime_*"/>
      <flattenmapper/>
    </pathconvert>
    <echo file="${p2}/configuration/config.ini"
      message="osgi.bundles=org.apache.felix.scr@2:start,org.eclipse.core.runtime@start,${bundles}"/>
  </target>

  <target name="content" description="Gathers the feature and its bundles">
    <delete dir="${content}"/>
    <copy todir="${content}/plugins" flatten="true">
      <file file="${org.spectracores:spectra-cores:jar}"/>
      <file file="${org.spectracores:spectra-cores-spectra:jar}"/>
      <file file="${project.build.directory}/${project.artifactId}-${project.version}.jar"/>
    </copy>
    <property name="version" value="${project.version}"/>
    <loadfile property="license" srcfile="${here}/../../../../LICENSE" encoding="UTF-8"/>
    <copy file="${here}/feature.xml" todir="${content}" encoding="UTF-8">
      <filterchain><expandproperties/></filterchain>
    </copy>
    <!-- p2 records no checksum for a feature that it gets as a folder. -->
    <zip destfile="${content}/features/feature.jar" basedir="${content}" includes="feature.xml"/>
  </target>

  <target name="zip" depends="p2, content">
    <delete dir="${site}"/>
    <publish with="FeaturesAndBundlesPublisher">
      <arg value="-source"/><arg file="${content}"/>
      <arg value="-artifactRepository"/><arg value="${site.url}"/>
      <arg line="-publishArtifacts -metadataRepositoryName 'Spectra Cores' -artifactRepositoryName 'Spectra Cores'"/>
    </publish>
    <makeurl property="category.url" file="${here}/category.xml"/>
    <publish with="CategoryPublisher">
      <arg value="-categoryDefinition"/><arg value="${category.url}"/>
      <arg line="-categoryQualifier org.spectracores"/>
    </publish>
    <delete file="${update-site}"/>
    <zip basedir="${site}" destfile="${update-site}"/>
  </target>
</project>
