<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-plugins</artifactId>
  <description>The built-in hazard families and dependence measures.</description>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>
</project>
