<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>segcom</groupId>
    <artifactId>segcom</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>segcom-viewer</artifactId>
  <description>The viewer actor and what it draws</description>

  <dependencies>
    <dependency>
      <groupId>segcom</groupId>
      <artifactId>segcom-actors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
