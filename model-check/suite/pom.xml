<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lockstep</groupId>
    <artifactId>lockstep-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lockstep-suite</artifactId>
  <description>The contracts, and each built-in primitive's views and scenarios.</description>

  <properties>
    <module.name>dev.lockstep.suite</module.name>
    <internal>false</internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-locks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-refinement</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-jpf</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- A user's build has the jar, and no folder of specs. -->
      <resource>
        <directory>../../specs/contracts</directory>
        <targetPath>dev/lockstep/suite/internal</targetPath>
        <includes>
          <include>ExclusiveLock.tla</include>
          <include>SharedLock.tla</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Many short checks, each with a TLC of its own: an optimising compiler only costs time. -->
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/SuiteTest.java</exclude>
                <exclude>**/BarrierTablesTest.java</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
              <environmentVariables>
                <JAVA_TOOL_OPTIONS>-XX:TieredStopAtLevel=1</JAVA_TOOL_OPTIONS>
              </environmentVariables>
            </configuration>
          </execution>
          <execution>
            <id>quick-profile</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/SuiteTest.java</include>
                <include>**/BarrierTablesTest.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
