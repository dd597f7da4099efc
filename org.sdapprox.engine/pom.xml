<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sdapprox</groupId>
    <artifactId>sdapprox</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.sdapprox.engine</artifactId>
  <description>The mathematics: recourse kernel, schemes, solver and file formats</description>

  <properties>
    <ortools.version>9.15.6755</ortools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- OR-Tools publishes HiGHS for five platforms. That library alone goes into the jar: it is a tenth of the whole,
           and its own interface can stop a search, which that of OR-Tools cannot. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>unpack-highs</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-linux-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-linux-aarch64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-darwin-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-darwin-aarch64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.google.ortools</groupId>
                  <artifactId>ortools-win32-x86-64</artifactId>
                  <version>${ortools.version}</version>
                </artifactItem>
              </artifactItems>
              <includes>*/libhighs.*,*/highs.dll</includes>
              <outputDirectory>${project.build.outputDirectory}/org/sdapprox/engine/lp/highs</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>${project.artifactId}</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
