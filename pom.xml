<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>montel</groupId>
  <artifactId>montel</artifactId>
  <version>1.0.0</version>
  <name>Montel</name>
  <description>Complex dynamics in the browser: any formula, at any depth.</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <antlr.version>4.13.2</antlr.version>
    <teavm.version>0.16.0</teavm.version>
    <teavm.directory>${project.build.directory}/teavm</teavm.directory>
    <module.directory>${project.build.directory}/module</module.directory>
    <site.directory>${project.build.directory}/site</site.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
      <version>${antlr.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-classlib</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-interop</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso-apis</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.14.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>1.64.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Only for the axe.min.js that it carries. -->
      <groupId>com.deque.html.axe-core</groupId>
      <artifactId>playwright</artifactId>
      <version>4.10.1</version>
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
    <finalName>montel</finalName>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
        <version>${antlr.version}</version>
        <configuration>
          <sourceDirectory>${project.basedir}/grammar</sourceDirectory>
          <outputDirectory>${project.build.directory}/generated-sources/antlr4/montel/script/grammar</outputDirectory>
          <arguments>
            <argument>-package</argument>
            <argument>montel.script.grammar</argument>
          </arguments>
          <listener>false</listener>
          <treatWarningsAsErrors>true</treatWarningsAsErrors>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>antlr4</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <forkCount>2</forkCount>
          <!-- Each fork has one core, which a concurrent collector would only share. -->
          <argLine>-XX:+UseSerialGC -Xmn256m</argLine>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.teavm</groupId>
        <artifactId>teavm-maven-plugin</artifactId>
        <version>${teavm.version}</version>
        <executions>
          <execution>
            <id>module</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <mainClass>montel.Montel</mainClass>
              <targetType>WEBASSEMBLY_GC</targetType>
              <targetDirectory>${teavm.directory}</targetDirectory>
              <targetFileName>montel.wasm</targetFileName>
              <optimizationLevel>ADVANCED</optimizationLevel>
              <!-- The shrinker reads the names, and then drops them. -->
              <minifying>false</minifying>
              <minDirectBuffersSize>16</minDirectBuffersSize>
            </configuration>
          </execution>
          <execution>
            <id>loader</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-webassembly-gc-runtime</goal>
            </goals>
            <configuration>
              <targetDirectory>${module.directory}</targetDirectory>
              <runtimeFileName>teavm.js</runtimeFileName>
              <modular>true</modular>
              <minified>true</minified>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Follows TeaVM in the same phase. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>site</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java classname="montel.trim.shrink.Shrinker" classpath="${project.build.outputDirectory}"
                    fork="true" failonerror="true">
                  <arg file="${teavm.directory}/montel.wasm"/>
                  <arg file="${module.directory}/montel.wasm"/>
                </java>
                <delete dir="${site.directory}"/>
                <java classname="montel.serve.SiteBuilder" classpath="${project.build.outputDirectory}"
                    fork="true" failonerror="true">
                  <arg file="${site.directory}"/>
                  <arg file="${project.basedir}/webapp"/>
                  <arg file="${module.directory}"/>
                </java>
                <zip destfile="${project.build.directory}/montel-site.zip" basedir="${site.directory}"/>
                <sync todir="${project.build.outputDirectory}/site">
                  <fileset dir="${site.directory}"/>
                </sync>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The jar is the site and its server. All other classes are in the site's module. -->
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <includes>
            <include>montel/serve/**</include>
            <include>montel/base/InputException.class</include>
            <include>site/**</include>
          </includes>
          <archive>
            <manifest>
              <mainClass>montel.serve.Serve</mainClass>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
