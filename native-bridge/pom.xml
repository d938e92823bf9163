<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.zonoreach</groupId>
    <artifactId>zonoreach-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>zonoreach-native-bridge</artifactId>
  <name>Zonoreach native-bridge</name>
  <description>The Vector API, ND4J and CUDA kernels.</description>

  <dependencies>
    <dependency>
      <groupId>org.zonoreach</groupId>
      <artifactId>zonoreach-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <implicit>none</implicit>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--patch-module=jdk.incubator.vector=${project.basedir}/src/main/javac-patch</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
