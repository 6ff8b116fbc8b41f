<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.idm</groupId>
    <artifactId>idm-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>idm-api</artifactId>
  <description>Patients, hazards, the joint law, results and the service interfaces.</description>
</project>
