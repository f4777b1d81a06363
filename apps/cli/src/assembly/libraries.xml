<!-- Gathers the library modules for the archive: a Maven repository of them, and their Javadoc as pages.
     A module's folder has the name of its artifact, so no module is listed here. -->
<project default="gather">
  <target name="gather">
    <dirname property="here" file="${ant.file}"/>
    <property name="root" location="${here}/../../../.."/>
    <property name="group" location="${output}/repository/org/almin"/>
    <patternset id="libraries" excludes="apps/**,benchmarks/**,checks/**,examples/**,target/**,.git/**"/>
    <!-- A module that has moved leaves its old target folder behind, with no POM beside it. -->
    <selector id="current">
      <present targetdir="${root}">
        <regexpmapper from="^(.*?)/target/" to="\1/pom.xml" handledirsep="true"/>
      </present>
    </selector>

    <delete dir="${output}"/>
    <copy file="${root}/pom.xml" tofile="${group}/almin/${version}/almin-${version}.pom"/>
    <copy todir="${group}">
      <fileset dir="${root}" includes="*/pom.xml,*/*/pom.xml">
        <patternset refid="libraries"/>
      </fileset>
      <regexpmapper from="([^/]+)/pom\.xml$$" to="\1/${version}/\1-${version}.pom" handledirsep="true"/>
    </copy>
    <copy todir="${group}">
      <fileset dir="${root}" includes="*/target/*-${version}*.jar,*/*/target/*-${version}*.jar">
        <patternset refid="libraries"/>
        <selector refid="current"/>
      </fileset>
      <regexpmapper from="([^/]+)/target/(.+)" to="\1/${version}/\2" handledirsep="true"/>
    </copy>
    <copy todir="${output}/javadoc">
      <fileset dir="${root}" includes="*/target/reports/apidocs/**,*/*/target/reports/apidocs/**">
        <patternset refid="libraries"/>
        <selector refid="current"/>
      </fileset>
      <regexpmapper from="([^/]+)/target/reports/apidocs/(.+)" to="\1/\2" handledirsep="true"/>
    </copy>
  </target>
</project>
