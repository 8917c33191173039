<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.vppmaglev</groupId>
    <artifactId>maglev-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>maglev-vpp</artifactId>
  <description>A client for VPP's binary API and its lb plugin.</description>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
