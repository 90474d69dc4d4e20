<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ogive</groupId>
    <artifactId>ogive-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>ogive-wps-processes</artifactId>
  <description>The processes: their declarations, and raster to mesh to solver to raster</description>

  <dependencies>
    <dependency>
      <groupId>org.ogive</groupId>
      <artifactId>ogive-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ogive</groupId>
      <artifactId>ogive-raster-io</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
