<?xml version="1.0" encoding="UTF-8"?>
<!-- A sample for an S3 service of your own. Copy it to a folder that only pdgs's user can read, and name that in HADOOP_CONF_DIR. -->
<configuration>
  <!-- On AWS, leave out the endpoint and the path style, and give the bucket's region. -->
  <property>
    <name>fs.s3a.endpoint</name>
    <value>http://127.0.0.1:8333</value>
  </property>
  <property>
    <name>fs.s3a.path.style.access</name>
    <value>true</value>
  </property>
  <property>
    <name>fs.s3a.endpoint.region</name>
    <value>eu-west-1</value>
  </property>
  <!-- With this provider, S3A looks nowhere else for credentials. -->
  <property>
    <name>fs.s3a.aws.credentials.provider</name>
    <value>org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider</value>
  </property>
  <property>
    <name>fs.s3a.access.key</name>
    <value>ACCESS_KEY</value>
  </property>
  <property>
    <name>fs.s3a.secret.key</name>
    <value>SECRET_KEY</value>
  </property>
</configuration>
