<?xml version="1.0" encoding="UTF-8"?>
<!-- The plug-in opens no file, so it needs no library beyond what GeoServer ships. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>org.ogive:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
