package pdgs.avro;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of the generated classes. Avro instantiates only classes that it was told to trust. The
 * first of these that a JVM initialises vouches for them all, and for nothing else.
 */
abstract class TrustedRecord extends SpecificRecordBase {
  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), TrustedRecord.class::isAssignableFrom));
  }
}
