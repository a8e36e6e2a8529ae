<#-- ArchiveIT reads the lines that start with a jar's name. -->
The libraries that pdgs ships, and their licences as their poms state them. Where a library offers a choice of licences,
pdgs takes one that is not the GPL or the LGPL.

The folder named after a jar holds that jar's own licence and notice files. For a jar that has none, see HOLDERS.txt.
The Flink job jar holds a subset of these libraries.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.artifactId}-${library.version}.jar | ${entry.getValue()?join(" | ")}
    ${library.groupId}:${library.artifactId}<#if library.url??>, ${library.url}</#if>
</#list>
