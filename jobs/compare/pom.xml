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
  <artifactId>compare</artifactId>
  <description>Scores of several solvers on the same events or problems</description>
  <properties>
    <module.name>org.almin.compare</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>events</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>fitting</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-migrad</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-simplex</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-reduced-gradient</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-conic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
