package pdgs.table;

/** A page's repetition or definition levels, run-length encoded as they come. */
final class Levels {
  private final int width;
  private final PageBuffer encoded = new PageBuffer();
  private int level;
  private int run;

  Levels(int maxLevel) {
    width = Encodings.width(maxLevel);
  }

  void add(int next, int count) {
    if (next != level && count > 0) {
      endRun();
      level = next;
    }
    run += count;
  }

  private void endRun() {
    if (run > 0) {
      Encodings.run(level, run, width, encoded);
    }
    run = 0;
  }

  /** Moves the levels into a page. A column that has but one level stores none. */
  void drainTo(PageBuffer page) {
    endRun();
    if (width > 0) {
      page.put(encoded.size, 4);
      page.put(encoded.bytes, 0, encoded.size);
    }
    encoded.size = 0;
  }
}
