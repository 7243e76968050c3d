<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>src/qpivot</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/qpivot.cmd</source>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/qpivot.bash</source>
      <outputDirectory>completion</outputDirectory>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>../cli/target/qpivot-cli.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>../README.md</source>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../examples</directory>
      <outputDirectory>examples</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/cuda/lib</directory>
      <outputDirectory>lib/cuda</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>io.qpivot:qpivot-cli</exclude>
        <exclude>org.jcuda:*-natives</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
