<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sdapprox</groupId>
    <artifactId>sdapprox</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.sdapprox.tests</artifactId>
  <description>The tests of all modules</description>

  <properties>
    <!-- The long studies over many seeds; any other word runs them too. -->
    <excludedTag>slow</excludedTag>
    <!-- There is no jar to install. -->
    <maven.install.skip>true</maven.install.skip>
    <commonmark.version>0.24.0</commonmark.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sdapprox</groupId>
      <artifactId>org.sdapprox.cli</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Not for the class path: it has the workbench built before the test that starts it. -->
    <dependency>
      <groupId>org.sdapprox</groupId>
      <artifactId>org.sdapprox.dsl.ui.workbench</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Not for the class path: it has the update site built before the test that installs from it. -->
    <dependency>
      <groupId>org.sdapprox</groupId>
      <artifactId>org.sdapprox.dsl.ui.site</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>${commonmark.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-heading-anchor</artifactId>
      <version>${commonmark.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- ArchUnit logs through SLF4J, which complains when it has nowhere to write. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most tests use one core. -->
          <forkCount>2</forkCount>
          <excludedGroups>${excludedTag}</excludedGroups>
          <!-- As in the launcher, less inlining leaves more of the cores to the work itself. -->
          <argLine>-XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -XX:LoopMaxUnroll=4</argLine>
          <!-- For the test that builds examples/java. -->
          <systemPropertyVariables>
            <maven.home>${maven.home}</maven.home>
            <!-- Surefire takes only text, and the setting alone is a Boolean. -->
            <maven.network>offline=${settings.offline}</maven.network>
            <sdapprox.version>${project.version}</sdapprox.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>spark</id>
      <dependencies>
        <!-- Not for the class path: it has the module built before the test that starts it. -->
        <dependency>
          <groupId>org.sdapprox</groupId>
          <artifactId>org.sdapprox.spark</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <sdapprox.spark>true</sdapprox.spark>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
