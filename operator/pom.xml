<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.vppmaglev</groupId>
    <artifactId>maglev-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>maglev-operator</artifactId>
  <description>maglev-operator: resolves resources into per-node config.</description>

  <properties>
    <is.program>true</is.program>
    <main.class>io.vppmaglev.operator.MaglevOperator</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-crds</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-exporter-httpserver</artifactId>
    </dependency>
    <dependency>
      <groupId>io.javaoperatorsdk</groupId>
      <artifactId>operator-framework-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
