<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>pdgs</groupId>
    <artifactId>pdgs</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>pdgs-deployment</artifactId>
  <packaging>pom</packaging>
  <description>The installed form of pdgs: bin/pdgs and its jars</description>

  <dependencies>
    <dependency>
      <groupId>pdgs</groupId>
      <artifactId>pdgs-pipelines</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>src/assembly.xml</descriptors>
              <finalName>pdgs</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
