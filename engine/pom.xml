<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.zonoreach</groupId>
    <artifactId>zonoreach-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>zonoreach-engine</artifactId>
  <name>Zonoreach engine</name>
  <description>Sets, learning from data, propagation, linear programs and safety.</description>

  <dependencies>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
  </dependencies>
</project>
