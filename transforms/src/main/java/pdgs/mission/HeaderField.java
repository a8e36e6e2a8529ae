package pdgs.mission;

import java.util.List;
import pdgs.base.Text;

/** The fields of a packet's header that level 0 has as columns, in their order there. */
public enum HeaderField {
  APID,
  SEQUENCE_COUNT,
  SEQUENCE_FLAGS,
  SERVICE_TYPE,
  SERVICE_SUBTYPE,
  TIME_QUALITY,
  DESTINATION;

  public static final List<HeaderField> ALL = List.of(values());

  public String column() {
    return Text.lower(name());
  }
}
