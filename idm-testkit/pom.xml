<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-testkit</artifactId>
  <description>JUnit 5 contracts for hazard families and dependence measures.</description>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-parametric</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-nonparametric</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-plugins</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
