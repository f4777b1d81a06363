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
  <artifactId>report</artifactId>
  <description>Pages of plots for fits, events, traces and comparisons</description>
  <properties>
    <module.name>org.almin.report</module.name>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.almin</groupId>
      <artifactId>compare</artifactId>
    </dependency>
  </dependencies>
</project>
