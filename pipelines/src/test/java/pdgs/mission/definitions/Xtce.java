package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.entry;

/** Pieces of XTCE, so that a test shows only what it is about. */
final class Xtce {
  private final StringBuilder types = new StringBuilder();
  private final StringBuilder parameters = new StringBuilder();
  private final StringBuilder containers = new StringBuilder();

  /** Starts with the primary header, as the container Header. */
  Xtce() {
    uint("Flags", 5).uint("APID", 11).uint("Sequence", 16).uint("Length", 16);
    add(
        "<SequenceContainer name='Header' abstract='true'><EntryList>"
            + entries("Flags", "APID", "Sequence", "Length")
            + "</EntryList></SequenceContainer>");
  }

  /** A parameter with a type of its own, on a line of its own. */
  Xtce parameter(String name, String kind, String attributes, String content) {
    types.append(
        "\n<%sParameterType name='%s_t' %s>%s</%1$sParameterType>"
            .formatted(kind, name, attributes, content));
    parameters.append(
        "<Parameter name='%s' parameterTypeRef='%1$s_t' shortDescription='The %1$s'/>"
            .formatted(name));
    return this;
  }

  Xtce parameter(String name, String kind, String content) {
    return parameter(name, kind, "", content);
  }

  Xtce uint(String name, int bits) {
    return parameter(name, "Integer", "<IntegerDataEncoding sizeInBits='" + bits + "'/>");
  }

  Xtce calibrated(String name, String calibrators) {
    return parameter(
        name, "Float", "<IntegerDataEncoding>" + calibrators + "</IntegerDataEncoding>");
  }

  Xtce add(String container) {
    containers.append(container);
    return this;
  }

  Xtce derived(String name, String base, String criteria, String entries) {
    return add(
        "<SequenceContainer name='%s'><EntryList>%s</EntryList><BaseContainer containerRef='%s'><RestrictionCriteria>%s</RestrictionCriteria></BaseContainer></SequenceContainer>"
            .formatted(name, entries, base, criteria));
  }

  Xtce packet(String name, int apid, String entries) {
    return derived(name, "Header", compare("APID", "==", apid), entries);
  }

  static String compare(String name, String operator, Object value) {
    return "<Comparison parameterRef='%s' comparisonOperator='%s' value='%s'/>"
        .formatted(name, operator.replace("<", "&lt;"), value);
  }

  static String entries(String... names) {
    StringBuilder all = new StringBuilder();
    for (String name : names) {
      all.append(entry(name, ""));
    }
    return all.toString();
  }

  static String entry(String name, String content) {
    return "<ParameterRefEntry parameterRef='" + name + "'>" + content + "</ParameterRefEntry>";
  }

  static String fixed(int value) {
    return "<FixedValue>" + value + "</FixedValue>";
  }

  static String dynamic(String name, int slope, int intercept) {
    return "<DynamicValue><ParameterInstanceRef parameterRef='%s'/><LinearAdjustment slope='%d' intercept='%d'/></DynamicValue>"
        .formatted(name, slope, intercept);
  }

  static String location(String from, int bits) {
    return "<LocationInContainerInBits referenceLocation='"
        + from
        + "'>"
        + fixed(bits)
        + "</LocationInContainerInBits>";
  }

  String text(String subsystems) {
    return "<SpaceSystem name='Sat' xmlns='http://www.omg.org/spec/XTCE/20180204'><TelemetryMetaData><ParameterTypeSet>%s</ParameterTypeSet>\n<ParameterSet>%s</ParameterSet>\n<ContainerSet>%s</ContainerSet></TelemetryMetaData><CommandMetaData><MetaCommandSet/></CommandMetaData>%s</SpaceSystem>"
        .formatted(types, parameters, containers, subsystems);
  }
}
