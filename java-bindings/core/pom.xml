<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spectracores</groupId>
    <artifactId>spectra-cores-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spectra-cores</artifactId>
  <name>spectra-cores</name>
  <description>Unrealizable cores of GR(1) specifications</description>

  <properties>
    <cargo.target>${project.basedir}/../../target</cargo.target>
    <native.file>libspectra_cores.so</native.file>
    <native.library>${cargo.target}/release/${native.file}</native.library>
    <native.libraries>${native.library}</native.libraries>
    <!-- The packaging scripts write it. A jar for one's own use builds without it. -->
    <native.notices>${cargo.target}/THIRD-PARTY-NOTICES.txt</native.notices>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.platform</groupId>
      <artifactId>org.eclipse.osgi</artifactId>
      <version>3.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>embed-libraries</id>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${project.build.outputDirectory}/native"/>
                <java sourcefile="${project.basedir}/src/build/java/EmbedLibraries.java" fork="true"
                  jvm="${java.home}/bin/java" errorproperty="refusal" resultproperty="status">
                  <jvmarg value="-XX:TieredStopAtLevel=1"/>
                  <arg file="${native.libraries}"/>
                  <arg file="${project.build.outputDirectory}/native"/>
                </java>
                <fail message="${refusal}">
                  <condition><isfailure code="${status}"/></condition>
                </fail>
                <copy file="${project.basedir}/../../LICENSE" todir="${project.build.outputDirectory}/META-INF"/>
                <copy todir="${project.build.outputDirectory}/META-INF" overwrite="true">
                  <fileset file="${native.notices}" erroronmissingdir="false"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd>
            Bundle-SymbolicName: org.spectracores
            Automatic-Module-Name: org.spectracores
            Export-Package: org.spectracores
            -noimportjava: true
          </bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <configuration>
          <sourceDirectories>
            <sourceDirectory>src/build/java</sourceDirectory>
            <sourceDirectory>src/main/java</sourceDirectory>
          </sourceDirectories>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cargo-target-dir</id>
      <activation>
        <property><name>env.CARGO_TARGET_DIR</name></property>
      </activation>
      <properties>
        <cargo.target>${env.CARGO_TARGET_DIR}</cargo.target>
      </properties>
    </profile>
    <profile>
      <id>macos</id>
      <activation>
        <os><family>mac</family></os>
      </activation>
      <properties>
        <native.file>libspectra_cores.dylib</native.file>
      </properties>
    </profile>
    <profile>
      <id>windows</id>
      <activation>
        <os><family>windows</family></os>
      </activation>
      <properties>
        <native.file>spectra_cores.dll</native.file>
      </properties>
    </profile>
  </profiles>
</project>
