<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.vppmaglev</groupId>
    <artifactId>maglev-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>maglev-crds</artifactId>
  <description>The custom resources and their mapping to the config.</description>

  <dependencies>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-client-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-client</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <!-- Its watches send pings. The JDK's client sends none, and can miss a close that follows a message. -->
      <artifactId>kubernetes-httpclient-okhttp</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>generator-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>crd-generator-api-v2</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>manifests</directory>
        <targetPath>io/vppmaglev/crds/manifests</targetPath>
      </resource>
    </resources>
  </build>
</project>
