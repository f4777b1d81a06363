<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.almin</groupId>
    <artifactId>almin</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>codegen</artifactId>
  <description>Graphs of arithmetic, their derivatives, and their scalar and vector bytecode</description>
  <properties>
    <module.name>org.almin.codegen</module.name>
    <test.options>--add-exports java.base/jdk.internal.module=ALL-UNNAMED</test.options>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>numerics</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
