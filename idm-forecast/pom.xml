<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-forecast</artifactId>
  <description>The events and the power of a running trial.</description>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-simulation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-parametric</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-plugins</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
