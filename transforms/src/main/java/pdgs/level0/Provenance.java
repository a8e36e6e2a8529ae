package pdgs.level0;

import java.util.List;

/** Where a record comes from, and what becomes of it. Of several copies, the first here is kept. */
public enum Provenance {
  /** Read from a store in this run. */
  READ,
  /** Published, and kept if no store gives it. */
  CARRIED,
  /** Published from a store that is being read again, and dropped if no store gives it. */
  REREAD,
  /** Published, and dropped at the user's word if no store gives it. */
  WITHDRAWN;

  static final List<Provenance> ALL = List.of(values());

  /** Whether it is only there to be counted if it has no copy. */
  boolean isDropped() {
    return this == REREAD || this == WITHDRAWN;
  }
}
