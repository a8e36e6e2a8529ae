package pdgs.simulate;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Bits;
import pdgs.link.ChannelCode;
import pdgs.link.Randomiser;
import pdgs.link.ReedSolomon;
import pdgs.link.TransferFrame;
import pdgs.mission.Checksum;

/**
 * Packs packets into transfer frames, each process's on a virtual channel that its number picks.
 */
final class FrameWriter implements ContainerWriter {
  private static final int LENGTH = 1115;
  private static final int SPACECRAFT = 0x224;
  private static final int FIRST_CHANNEL = 2;
  private static final ChannelCode CODE =
      new ChannelCode(LENGTH, ReedSolomon.DUAL_223, 5, Randomiser.SHORT);

  private static final class Channel {
    byte[] frame = new byte[LENGTH];
    int used;
    int pointer = TransferFrame.NO_HEADER;
    int count;
  }

  private final Link link;
  private final boolean coded;
  private final int start;
  private final int zone;
  private final List<Channel> channels = Stream.generate(Channel::new).limit(4).toList();
  private int masterCount;

  FrameWriter(Link link, boolean coded) {
    this.link = link;
    this.coded = coded;
    start = link == Link.AOS ? 8 : 6;
    zone = LENGTH - start - (link == Link.S_BAND ? 6 : 0);
  }

  @Override
  public List<byte[]> wrap(long gpsNs, byte[] packet) {
    return add((int) Bits.read(packet, 8, 2), packet);
  }

  private List<byte[]> add(int index, byte[] packet) {
    Channel channel = channels.get(index);
    channel.pointer = Math.min(channel.pointer, channel.used);
    List<byte[]> units = new ArrayList<>();
    for (int at = 0; at < packet.length; ) {
      int length = Math.min(packet.length - at, zone - channel.used);
      System.arraycopy(packet, at, channel.frame, start + channel.used, length);
      at += length;
      channel.used += length;
      if (channel.used == zone) {
        units.add(send(index, channel));
      }
    }
    return units;
  }

  private byte[] send(int index, Channel channel) {
    ByteBuffer frame = ByteBuffer.wrap(channel.frame);
    if (link == Link.AOS) {
      frame
          .putShort((short) (0x4000 | (SPACECRAFT & 0xFF) << 6 | (FIRST_CHANNEL + index)))
          .putInt(channel.count++ << 8)
          .putShort((short) channel.pointer);
    } else {
      frame
          .putShort(
              (short)
                  (SPACECRAFT << 4 | (FIRST_CHANNEL + index) << 1 | (link == Link.S_BAND ? 1 : 0)))
          .put((byte) masterCount++)
          .put((byte) channel.count++)
          .putShort((short) (0x1800 | channel.pointer));
    }
    if (link == Link.S_BAND) {
      frame
          .putInt(LENGTH - 6, 0x01000000)
          .putShort(LENGTH - 2, (short) Checksum.CRC16.of(channel.frame, 0, LENGTH - 2));
    }
    byte[] unit = coded ? CODE.encode(channel.frame) : channel.frame;
    channel.frame = new byte[LENGTH];
    channel.used = 0;
    channel.pointer = TransferFrame.NO_HEADER;
    return unit;
  }

  /** Fills each open frame with an idle packet. */
  @Override
  public List<byte[]> finish() {
    List<byte[]> units = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      int left = zone - channels.get(index).used;
      int size = left >= 7 ? left : left + zone;
      if (left < zone) {
        units.addAll(
            add(
                index,
                ByteBuffer.allocate(size).putInt(0x07FFC000).putShort((short) (size - 7)).array()));
      }
    }
    return units;
  }
}
