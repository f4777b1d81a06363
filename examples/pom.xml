<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.almin</groupId>
    <artifactId>almin</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>examples</artifactId>
  <description>The programs that the manual quotes</description>
  <properties>
    <module.name>org.almin.examples</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>kinematics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>fitting</artifactId>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-migrad</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-simplex</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-combi</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>backend-reduced-gradient</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
