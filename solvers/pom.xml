<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ogive</groupId>
    <artifactId>ogive-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>ogive-solvers</artifactId>
  <description>Sparse linear algebra, finite elements and the ice-flow models</description>

  <dependencies>
    <dependency>
      <groupId>org.ogive</groupId>
      <artifactId>ogive-meshing</artifactId>
    </dependency>
    <dependency>
      <!-- The version that GeoServer ships. -->
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.41</version>
    </dependency>
  </dependencies>
</project>
