package pdgs.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The header, and the numbers that are at one bit in every packet of a layout. They are decoded a
 * column at a time, some hundreds of packets later, which spares each value its calls and checks.
 */
final class FixedColumns implements Runnable {
  /** Few enough that their bytes stay in the processor's cache from one column to the next. */
  private static final int PACKETS = 256;

  private record Placed(NumberReader reader, long bit) {}

  private final HeaderColumns header;
  private final List<Placed> numbers = new ArrayList<>();
  private Placed[] needed = new Placed[0];
  private int[] starts = new int[0];
  private long[] times = new long[0];
  private long[] raws = new long[0];
  private double[] values = new double[0];
  private byte[] data = new byte[0];
  private int size;

  FixedColumns(HeaderColumns header) {
    this.header = header;
  }

  void add(NumberReader reader, long bit) {
    numbers.add(new Placed(reader, bit));
  }

  /** Says which slots are to have their values at once, since something depends on them. */
  void need(BitSet slots) {
    needed = numbers.stream().filter(each -> slots.get(each.reader.slot())).toArray(Placed[]::new);
  }

  /** Takes the packet that a cursor has just opened. */
  void take(Cursor cursor, long time) {
    if (size == PACKETS || cursor.data != data) {
      run();
      data = cursor.data;
    }
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, Math.max(16, 2 * size));
      times = Arrays.copyOf(times, starts.length);
      raws = new long[starts.length];
      values = new double[starts.length];
    }
    times[size] = time;
    starts[size++] = (int) (cursor.start >> 3);
    for (Placed each : needed) {
      each.reader.note(cursor, cursor.start + each.bit);
    }
  }

  /** Fills the columns for the packets taken so far. */
  @Override
  public void run() {
    if (size > 0) {
      header.add(data, starts, times, size, raws);
      for (Placed each : numbers) {
        each.reader.readColumn(data, starts, size, each.bit, raws, values);
      }
    }
    size = 0;
  }
}
