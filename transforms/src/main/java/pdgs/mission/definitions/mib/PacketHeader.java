package pdgs.mission.definitions.mib;

/** The header that the mission gives one of a database's packets. */
record PacketHeader(Mib mib, int bytes) {
  static final int PRIMARY_BYTES = 6;

  /**
   * Warns of a parameter that starts within it, as all do where offsets were counted from the data
   * field.
   */
  void check(MibRow row, long bit) {
    if (bit < 8L * Math.max(bytes, PRIMARY_BYTES)) {
      mib.remark(
          row,
          row.text("name"),
          "lies on its packet's header; offsets count from the packet's first byte, and not from its data field");
    }
  }
}
