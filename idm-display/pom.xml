<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-display</artifactId>
  <description>What the text summary and the HTML report have in common. It has no API.</description>

  <properties>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-api</artifactId>
    </dependency>
  </dependencies>
</project>
