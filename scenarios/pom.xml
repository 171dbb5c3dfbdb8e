<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>segcom</groupId>
    <artifactId>segcom</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>segcom-scenarios</artifactId>
  <description>Scenario files, hosts, capture replay, sweeps and load tests</description>

  <dependencies>
    <dependency>
      <groupId>segcom</groupId>
      <artifactId>segcom-topology</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>demos</directory>
        <targetPath>segcom/demos</targetPath>
      </resource>
    </resources>
  </build>
</project>
