<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.vppmaglev</groupId>
    <artifactId>maglev-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>maglev-cli</artifactId>
  <description>maglevc, the client of maglevd, and maglevt, the tester of VIPs.</description>

  <properties>
    <is.program>true</is.program>
    <main.class>io.vppmaglev.cli.client.Maglevc</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-core</artifactId>
      <!-- The clients keep no log, and Netty would start whichever logger it found. -->
      <exclusions>
        <exclusion>
          <groupId>ch.qos.logback</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-proto</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java-util</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.14.0</version>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
      <version>3.30.6</version>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp-jvm</artifactId>
      <version>5.4.0</version>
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
