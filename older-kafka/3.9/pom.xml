<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.recourse</groupId>
    <artifactId>recourse-older-kafka</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>recourse-kafka-3.9</artifactId>
  <packaging>pom</packaging>

  <properties>
    <kafka.version>3.9.2</kafka.version>
  </properties>
</project>
