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
  <artifactId>events</artifactId>
  <description>A card on files or arrays of events</description>
  <properties>
    <module.name>org.almin.events</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>kinematics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>root</artifactId>
      <scope>runtime</scope>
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
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
