Third-party software: ${dependencyMap?size} libraries, from the build's list of dependencies

Each entry gives the name, the Maven coordinates, the licence and the home page.

The folder "licenses" beside this file holds the licence and notice files that came with each library. The one at the top
of the package also holds the texts that libraries name but do not carry: EPL-2.0.txt, and others under the library's
Maven group. LICENSE, at the top, is the text of Apache-2.0.

The source code of each library, including all under the Eclipse Public License, is published at its home page, and on
Maven Central under its coordinates with the classifier "sources". No library's code was changed.
HiGHS 1.12, the native library from com.google.ortools:ortools-PLATFORM:9.15.6755
  MIT License; licenses/highs.txt has the text, and names the five platforms for which it is held
  https://highs.dev
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.name!library.artifactId}
  ${library.groupId}:${library.artifactId}:${library.version}
  ${entry.getValue()?join(", ")}
<#if library.url??>
  ${library.url}
</#if>
</#list>
