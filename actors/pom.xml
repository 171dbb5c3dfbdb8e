<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>segcom</groupId>
    <artifactId>segcom</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>segcom-actors</artifactId>
  <description>The engine, the chips and the glass</description>

  <dependencies>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-typed_2.13</artifactId>
      <version>${akka.version}</version>
    </dependency>
  </dependencies>
</project>
