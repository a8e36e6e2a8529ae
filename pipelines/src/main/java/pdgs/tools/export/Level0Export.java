package pdgs.tools.export;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.instruments.ExplorerProducts.Level0Type;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.time.GpsTime;

/** Sorts packets into Earth Explorer level-0 products, and accounts for those that none takes. */
public final class Level0Export {
  private enum Omission {
    NO_TYPE("that no product type takes"),
    NO_TIME("with no absolute time"),
    NO_FRAME(
        "with no frame, as l1_orbit has no solution within "
            + Frames.REACH / (3600 * GpsTime.SECOND)
            + " hours");

    private final String why;

    Omission(String why) {
      this.why = why;
    }
  }

  private final ChosenPackets packets;
  private final ExplorerMission mission;
  private final Frames frames;
  private final Map<Omission, PacketCounts> omitted = new EnumMap<>(Omission.class);
  private final PacketCounts unnumbered = new PacketCounts();
  private final PacketCounts misfits = new PacketCounts();

  public Level0Export(ChosenPackets packets) {
    this.packets = packets;
    Selection selection = packets.selection();
    mission =
        ExplorerMission.of(selection.products())
            .orElseThrow(
                () ->
                    new Failure(
                        selection.products().root()
                            + " has no table of a mission or instrument with Earth Explorer products; use --format packets"));
    frames = new Frames(selection, mission.frameLatitudes());
  }

  /**
   * Writes the products into a folder, and lists them.
   *
   * @param rest a bare store for the packets that are in no product
   */
  public List<Location> writeTo(
      Location folder, @Nullable Location rest, @Nullable String fileClass, int version) {
    try (ProductFolder products =
        new ProductFolder(
            folder,
            mission,
            fileClass == null ? mission.names().fileClass() : fileClass,
            version)) {
      if (rest == null) {
        sort(products, FileOutput.discarding());
      } else {
        rest.replace(out -> sort(products, out));
      }
      List<Location> written = products.publish();
      warn(products.repeated(), rest);
      return written;
    }
  }

  private void sort(ProductFolder products, FileOutput rest) {
    packets.forEach(
        packet -> {
          Omission omission = place(packet, products);
          if (omission != null) {
            omitted.computeIfAbsent(omission, key -> new PacketCounts()).add(packet.apid());
            rest.write(packet.bytes(), 0, packet.bytes().length);
          }
        });
    if (products.isEmpty()) {
      throw new Failure(
          "no product can be made of "
              + String.join(", and ", omissions())
              + (omitted.containsKey(Omission.NO_FRAME)
                  ? "; process the navigation packets into the same folder, or"
                  : ";")
              + " use --format packets");
    }
  }

  /** Null if a product took the packet. */
  private @Nullable Omission place(ChosenPackets.Packet packet, ProductFolder products) {
    Level0Type type = mission.typeOf(packet.apid(), packet.bytes());
    Epoch epoch = packet.epoch();
    if (type == null || epoch == null) {
      return type == null ? Omission.NO_TYPE : Omission.NO_TIME;
    }
    Frame frame = frames.at(epoch.gpsNs());
    if (frame == null) {
      return Omission.NO_FRAME;
    }
    if (frame.orbit() == Frame.NO_ORBIT) {
      unnumbered.add(packet.apid());
    }
    if (type.wholeApids() && !mission.hasLayoutOf(type, packet.bytes())) {
      misfits.add(packet.apid());
    }
    products.add(type, frame, packet, epoch);
    return null;
  }

  private List<String> omissions() {
    return omitted.entrySet().stream()
        .map(each -> each.getValue() + " " + each.getKey().why)
        .toList();
  }

  private void warn(long repeated, @Nullable Location rest) {
    for (String omission : omissions()) {
      packets
          .warnings()
          .accept(
              "left out "
                  + omission
                  + (rest == null ? "; --rest FILE keeps them" : "; they are in " + rest));
    }
    if (!unnumbered.isEmpty()) {
      packets
          .warnings()
          .accept(
              "l1_orbit has no orbit number for "
                  + unnumbered
                  + ", so their products are named with 00000");
    }
    if (!misfits.isEmpty()) {
      packets
          .warnings()
          .accept(
              "the products hold "
                  + misfits
                  + " that fit none of the instrument's layouts; a reader that steps by layout, as CODA does, may refuse those products");
    }
    if (repeated > 0) {
      packets
          .warnings()
          .accept(
              "the folder already had an earlier export of "
                  + Text.count(repeated, "product")
                  + ", and now has both");
    }
  }
}
