<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qpivot</groupId>
    <artifactId>qpivot-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qpivot-core</artifactId>
  <name>qpivot core</name>
  <description>Model, linear algebra, methods, verifier and file formats, in pure Java</description>

  <dependencies>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Tests run on the class path, and use modules that core does not require. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
          <!-- javac always warns of an incubator module, so this code cannot share -Werror. -->
          <execution>
            <id>vector-api</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${project.basedir}/src/main/java-vector</root>
              </compileSourceRoots>
              <includes>
                <include>module-info.java</include>
                <include>**/VectorLoops.java</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <showWarnings>false</showWarnings>
              <implicit>none</implicit>
              <proc>none</proc>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=io.qpivot.core=jdk.incubator.vector</arg>
                <arg>-Xlint:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- For the sources jar; this late, so that only the execution above compiles the folder. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <id>vector-sources</id>
            <phase>verify</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/main/java-vector</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The plugin would document every package, exported or not. -->
          <sourcepath>${project.basedir}/src/main/java</sourcepath>
          <sourceFileIncludes>
            <include>module-info.java</include>
            <include>io/qpivot/*.java</include>
            <include>io/qpivot/expression/*.java</include>
            <include>io/qpivot/fit/*.java</include>
            <include>io/qpivot/format/*.java</include>
            <include>io/qpivot/model/*.java</include>
            <include>io/qpivot/portfolio/*.java</include>
            <include>io/qpivot/result/*.java</include>
            <include>io/qpivot/semidefinite/*.java</include>
            <include>io/qpivot/smooth/*.java</include>
          </sourceFileIncludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Tests with this tag run again on a JVM without the Vector API. -->
          <execution>
            <id>plain-loops</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>@{coverage.agent} -Dqpivot.test.plainLoops=true</argLine>
              <groups>plain-loops</groups>
              <reportNameSuffix>plain-loops</reportNameSuffix>
              <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <!-- For the tests of other modules: the kernel contract, and problem generators. -->
          <execution>
            <id>kernel-contract</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>io/qpivot/kernel/contract/**</include>
                <include>io/qpivot/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
