<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lockstep</groupId>
    <artifactId>lockstep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>lockstep-locks</artifactId>
  <description>The locks. They depend on nothing but the JDK.</description>

  <properties>
    <module.name>dev.lockstep.locks</module.name>
    <internal>false</internal>
    <!-- The tests on real threads need the optimising compiler, which reorders the most. -->
    <test.compilers/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>lincheck-jvm</artifactId>
      <version>2.39</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
