<?xml version="1.0" encoding="UTF-8"?>
<!-- What both zips hold beside their jars. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>${project.basedir}/../zonoreach</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../zonoreach.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>${project.basedir}/bin/jvm.options</source>
      <outputDirectory>bin</outputDirectory>
    </file>
  </files>
  <fileSets>
    <!-- At the paths that they have in a checkout, so that the manual holds for both. -->
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>src/python/pyproject.toml</include>
        <include>src/python/setup.py</include>
        <include>src/python/zonoreach/*</include>
        <include>src/matlab/*.m</include>
        <include>src/matlab/private/*.m</include>
      </includes>
      <excludes>
        <exclude>**/__pycache__</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../app/src/main/resources/org/zonoreach/schema</directory>
      <outputDirectory>schema</outputDirectory>
    </fileSet>
  </fileSets>
</component>
