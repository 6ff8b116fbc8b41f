<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-parametric</artifactId>
  <description>Maximum likelihood for parametric hazards.</description>

  <dependencies>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.idm</groupId>
      <artifactId>idm-plugins</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
