<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-benchmarks</artifactId>
  <description>Benchmarks: JMH, whole processes, and the baseline in R.</description>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-simulation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-forecast</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-parametric</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-nonparametric</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-bootstrap</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-plugins</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>
</project>
