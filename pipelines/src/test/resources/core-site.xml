<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- A Hadoop file system that needs no cluster: viewfs://local/root/x is the local /x. -->
  <property>
    <name>fs.viewfs.mounttable.local.link./root</name>
    <value>file:///</value>
  </property>
  <property>
    <name>fs.mortal.impl</name>
    <value>pdgs.jobs.MortalFileSystem</value>
  </property>
</configuration>
