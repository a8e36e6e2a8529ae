package pdgs.level0;

import java.io.Serializable;

/**
 * The order of level 0. Copies of a timed packet have equal keys, so no batch boundary parts them.
 *
 * @param time the packet's own, or that of the timed packet under which it is filed
 * @param tie for a timed packet its APID and count; for the rest, its store and offset
 */
record SortKey(long time, long tie) implements Serializable, Comparable<SortKey> {
  static final SortKey FIRST = new SortKey(Long.MIN_VALUE, Long.MIN_VALUE);
  static final SortKey LAST = new SortKey(Long.MAX_VALUE, Long.MAX_VALUE);

  @Override
  public int compareTo(SortKey other) {
    return time != other.time ? Long.compare(time, other.time) : Long.compare(tie, other.tie);
  }
}
