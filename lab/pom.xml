<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.vppmaglev</groupId>
    <artifactId>maglev-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>maglev-lab</artifactId>
  <description>The VPP simulator, the demo and the end-to-end tests. Never shipped.</description>

  <properties>
    <is.program>true</is.program>
    <main.class>io.vppmaglev.lab.demo.Demo</main.class>
    <program.lib>${project.build.directory}/lib</program.lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-node-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vppmaglev</groupId>
      <artifactId>maglev-frontend</artifactId>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>1.64.0</version>
      <scope>test</scope>
      <!-- It holds Node.js for five platforms; the tests use the one on PATH. -->
      <exclusions>
        <exclusion>
          <groupId>com.microsoft.playwright</groupId>
          <artifactId>driver-bundle</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.marcnuri.helm-java</groupId>
      <artifactId>helm-java</artifactId>
      <version>0.0.19</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.fabric8</groupId>
      <artifactId>kubernetes-server-mock</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-pkitesting</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These tests spend much of their time waiting for other processes. -->
          <forkCount>2</forkCount>
          <environmentVariables>
            <!-- Helm would fill ~/.kube/cache with throwaway servers. -->
            <KUBECACHEDIR>${project.build.directory}/kube-cache</KUBECACHEDIR>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
