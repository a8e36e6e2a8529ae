package pdgs.mission.definitions.xtce;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import org.yamcs.YConfiguration;
import org.yamcs.events.EventProducerFactory;
import org.yamcs.mdb.ContainerProcessingResult;
import org.yamcs.mdb.Mdb;
import org.yamcs.mdb.MdbFactory;
import org.yamcs.mdb.XtceTmExtractor;
import org.yamcs.parameter.AggregateValue;
import org.yamcs.parameter.ArrayValue;
import org.yamcs.parameter.EnumeratedValue;
import org.yamcs.parameter.ParameterValue;
import org.yamcs.parameter.Value;
import org.yamcs.utils.TimeEncoding;
import org.yamcs.xtce.ParameterInstanceRef;
import org.yamcs.xtce.SequenceContainer;
import pdgs.mission.definitions.Names;

/** What Yamcs extracts from packets. */
final class Yamcs {
  /**
   * @param leaves the containers that it entered and that none derives from
   * @param last the last container that it entered
   * @param values each parameter's, through all its instances, elements and members
   * @param fault why it stopped in the last container, or null
   */
  record Reading(
      List<String> leaves, String last, Map<String, List<Object>> values, Object fault) {}

  /** GPS time, which Yamcs has to the millisecond. */
  record Millis(long gps) {}

  static {
    // Yamcs needs the JDK's parser, and Hadoop brings another.
    System.setProperty(
        XMLInputFactory.class.getName(), XMLInputFactory.newDefaultFactory().getClass().getName());
    TimeEncoding.setUp();
    EventProducerFactory.setMockup(false);
  }

  private final Mdb mdb;
  private final XtceTmExtractor extractor;
  private final SequenceContainer root;

  Yamcs(Path file, String rootName) {
    mdb =
        MdbFactory.createInstance(
            List.of(
                YConfiguration.wrap(
                    Map.of("type", "xtce", "args", Map.of("file", file.toString())))),
            false,
            false);
    referToLatestInstances(mdb);
    extractor = new XtceTmExtractor(mdb);
    extractor.provideAll();
    root =
        mdb.getSequenceContainers().stream()
            .filter(each -> each.getName().equals(rootName))
            .findFirst()
            .orElseThrow();
  }

  /**
   * Yamcs takes a size from a parameter's first instance, though a Comparison from its latest. So
   * every element of a repeated container would have the first one's size. Its model can be told
   * otherwise, and serialising visits all of that.
   */
  private static void referToLatestInstances(Mdb mdb) {
    try (ObjectOutputStream visitor =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            if (part instanceof ParameterInstanceRef reference) {
              reference.setRelativeTo(
                  ParameterInstanceRef.InstanceRelativeTo.CURRENT_ENTRY_WITHIN_PACKET);
            }
            return part;
          }
        }) {
      visitor.writeObject(mdb);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Set<String> columns() {
    return mdb.getParameters().stream()
        .map(each -> Names.column(each.getName()))
        .collect(Collectors.toSet());
  }

  Reading read(byte[] packet) {
    ContainerProcessingResult result = extractor.processPacket(packet, 0, 0, 0, root);
    Map<String, List<Object>> values = new TreeMap<>();
    for (ParameterValue each : result.getParameterResult()) {
      leaves(each.getEngValue())
          .forEach(
              leaf ->
                  values
                      .computeIfAbsent(
                          Names.column(each.getParameter().getName()), any -> new ArrayList<>())
                      .add(leaf));
    }
    List<SequenceContainer> entered =
        result.getContainerResult().stream()
            .filter(each -> each.isDerivedFromRoot())
            .map(each -> each.getContainer())
            .toList();
    return new Reading(
        entered.stream()
            .filter(each -> mdb.getInheritingContainers(each) == null)
            .map(each -> Names.safe(each.getName()))
            .toList(),
        Names.safe(entered.get(entered.size() - 1).getName()),
        values,
        fault(result));
  }

  /** The result keeps its fault to itself. */
  private static Object fault(ContainerProcessingResult result) {
    try {
      var fault = ContainerProcessingResult.class.getDeclaredField("exception");
      fault.setAccessible(true);
      return fault.get(result);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Yamcs has changed", e);
    }
  }

  private static Stream<Object> leaves(Value value) {
    if (value instanceof ArrayValue array) {
      return IntStream.range(0, array.flatLength())
          .mapToObj(array::getElementValue)
          .flatMap(Yamcs::leaves);
    }
    if (value instanceof AggregateValue group) {
      return IntStream.range(0, group.numMembers())
          .mapToObj(group::getMemberValue)
          .flatMap(Yamcs::leaves);
    }
    if (value instanceof EnumeratedValue state) {
      return Stream.<Object>of((int) state.getSint64Value(), state.getStringValue())
          .filter(part -> !part.equals("UNDEF"));
    }
    return Stream.of(
        switch (value.getType()) {
          case SINT32 -> (Object) value.getSint32Value();
          case SINT64 -> BigInteger.valueOf(value.getSint64Value());
          case UINT32 -> BigInteger.valueOf(Integer.toUnsignedLong(value.getUint32Value()));
          case UINT64 -> new BigInteger(Long.toUnsignedString(value.getUint64Value()));
          case FLOAT -> (Object) value.getFloatValue();
          case DOUBLE -> (Object) value.getDoubleValue();
          case BOOLEAN -> value.getBooleanValue();
          case STRING -> value.getStringValue().split("\0", -1)[0];
          case BINARY -> HexFormat.of().formatHex(value.getBinaryValue());
          default -> new Millis(TimeEncoding.toGpsTimeMillisec(value.getTimestampValue()));
        });
  }
}
