package pdgs.ingest.search;

import java.util.Arrays;
import java.util.stream.Stream;
import pdgs.ingest.packet.PacketRecognizer;

/**
 * Scores learnt from an explanation: how often a header's identifier, size and count occur on its
 * path, against how often they occur elsewhere. The header itself is left out of both, so that it
 * cannot vouch for itself. A value not yet seen gets the share that new values have had so far
 * (Witten and Bell's estimate).
 */
final class LearntOdds implements Scores {
  /** The chance that noise has a given APID and flags. */
  private static final double NOISE = 0x1p-18;

  /** A 16-bit checksum's odds. */
  private static final double CHECKSUM = 11;

  /** The best of many chance headers scores above zero, so each packet pays this. */
  private static final double TOLL = 0.5;

  /**
   * Damage is taken to start once in 40 packets, and costs this many times the log of those odds.
   */
  private static final double DAMAGE = 1.3;

  /** The odds against lost bytes starting within the header. */
  private static final double CUT_HEADER = 3;

  /** Makes a packet whole, where it could as well be cut. */
  private static final double CUT = 0.5;

  private final Headers headers;
  private final Frequencies families;
  private final Frequencies identifiers;
  private final Frequencies sizes;
  private final Frequencies counts;
  private final Frequencies anySizes;
  private final Frequencies anyCounts;

  private CounterSteps steps;
  private int packets;
  private int packetIdentifiers;
  private int[] sizesOfIdentifier = new int[0];
  private double damage;

  LearntOdds(Headers headers, Explanation path) {
    this.headers = headers;
    int length = headers.length;
    families = new Frequencies(length, headers::family);
    identifiers = new Frequencies(length, i -> headers.identifier[i]);
    sizes = new Frequencies(length, i -> (long) headers.identifier[i] << 32 | headers.size[i]);
    counts = new Frequencies(length, i -> (long) headers.identifier[i] << 32 | headers.count(i));
    anySizes = new Frequencies(length, i -> headers.size[i]);
    anyCounts = new Frequencies(length, headers::count);
    learn(path);
  }

  void learn(Explanation path) {
    Stream.of(families, identifiers, sizes, counts, anySizes, anyCounts)
        .forEach(trait -> trait.learn(path));
    steps = new CounterSteps(headers, path);
    packets = path.packets().cardinality();
    sizesOfIdentifier = new int[headers.identifiers];
    path.packets().stream()
        .mapToLong(i -> (long) headers.identifier[i] << 32 | headers.size[i])
        .distinct()
        .forEach(key -> sizesOfIdentifier[(int) (key >> 32)]++);
    packetIdentifiers = (int) Arrays.stream(sizesOfIdentifier).filter(each -> each > 0).count();
    double meanSize = path.packets().stream().map(i -> headers.size[i]).average().orElse(100);
    damage = DAMAGE * Math.log(40 * meanSize);
  }

  @Override
  public double damage() {
    return damage;
  }

  @Override
  public boolean mayStart(int header) {
    return sizesOfIdentifier[headers.identifier[header]] > 0
        || !headers.isContinuation(header)
        || headers.passesChecksum(header);
  }

  @Override
  public double whole(int header) {
    return Math.log(identifierOdds(header) * countOdds(header) * sizeOdds(header))
        + (headers.passesChecksum(header) ? CHECKSUM : 0)
        - TOLL;
  }

  @Override
  public double cut(int header) {
    double size = Math.max(Math.log(sizeOdds(header)) - CUT, -CUT_HEADER);
    return Math.log(identifierOdds(header))
        + Math.max(Math.log(countOdds(header)) + size, -CUT_HEADER)
        - TOLL;
  }

  private double identifierOdds(int header) {
    int kinds = packetIdentifiers + 1;
    // A new identifier most likely has a known APID with other flags, or an APID near a known one.
    double apid =
        (steps.knows(header) ? 0.3 / kinds : 0)
            + (families.onPath(header) > 0 ? 0.4 / 256 : 0)
            + 0.3 / 4096;
    double prior = apid * (headers.isStandalone(header) ? 0.85 : 0.05);
    double asPacket = (identifiers.onPath(header) + kinds * prior) / (packets + kinds);
    int bytes = headers.range.to() - headers.range.from();
    return asPacket / ((identifiers.offPath(header) + 0.5) / (bytes + 0.5 / NOISE));
  }

  private double sizeOdds(int header) {
    if (headers.kind(header).format().sizeField() == null) {
      return 1;
    }
    int kinds = Math.max(1, sizesOfIdentifier[headers.identifier[header]]);
    // Each doubling of size is as likely as the last.
    double prior = isForetold(header) ? 0.5 : 1 / (9.0 * headers.size[header]);
    double asPacket = (sizes.onPath(header) + kinds * prior) / (identifiers.onPath(header) + kinds);
    return asPacket / byChance(header, sizes, anySizes, 1 << 16);
  }

  private boolean isForetold(int header) {
    return headers.whole.get(header)
        && PacketRecognizer.isForetold(
            headers.catalogue,
            headers.kind(header),
            headers.range.data(),
            headers.at[header],
            headers.size[header]);
  }

  private double countOdds(int header) {
    int modulus = headers.kind(header).countModulus();
    return modulus == 0 ? 1 : steps.chance(header) / byChance(header, counts, anyCounts, modulus);
  }

  /** The chance of a value off the path: after this identifier, or else after any. */
  private double byChance(int header, Frequencies own, Frequencies any, int values) {
    double anywhere = (any.offPath(header) + 0.25) / (headers.length - packets + 0.25 * values);
    return own.offPath(header) / (identifiers.offPath(header) + 2.0) + anywhere;
  }
}
