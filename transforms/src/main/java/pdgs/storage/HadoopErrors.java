package pdgs.storage;

import java.nio.file.AccessDeniedException;
import java.util.Optional;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Plain words for what a Hadoop file system throws when it is not set up. */
final class HadoopErrors {
  private HadoopErrors() {}

  /** The reason and its remedy, if the error or one of its causes is a known one. */
  static Optional<String> explain(String uri, Throwable thrown) {
    String scheme = uri.substring(0, uri.indexOf(':'));
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError) {
        return Optional.of(missingClass(scheme, String.valueOf(cause.getMessage())));
      }
      if (cause instanceof UnsupportedFileSystemException) {
        return Optional.of(
            "no file system is known for "
                + scheme
                + "://; "
                + (scheme.equals("s3")
                    ? "write s3a://"
                    : "check the URI, or add its jars to PDGS_CLASSPATH"));
      }
      // S3A's classes are not among ours, so they are known by name.
      String type = cause.getClass().getSimpleName();
      if (type.equals("UnknownStoreException")) {
        return Optional.of("no such bucket; check its name, and fs.s3a.endpoint in core-site.xml");
      }
      if (type.equals("NoAuthWithAWSException") || type.equals("NoAwsCredentialsException")) {
        return Optional.of(
            "no S3 credentials were found; set them in core-site.xml, in HADOOP_CONF_DIR");
      }
    }
    return scheme.equals("s3a") && thrown instanceof AccessDeniedException
        ? Optional.of("access denied; check the credentials and the bucket's policy")
        : Optional.empty();
  }

  private static String missingClass(String scheme, String message) {
    String name = message.replaceAll("^Class | not found$", "").replace('/', '.');
    return scheme
        + ":// needs the class "
        + name
        + "; add "
        + (scheme.equals("s3a") ? "hadoop-aws and the AWS SDK" : "its file system's jars")
        + " to PDGS_CLASSPATH, as in docs/deployment.md";
  }
}
