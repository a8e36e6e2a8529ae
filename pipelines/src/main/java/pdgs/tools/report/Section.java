package pdgs.tools.report;

import java.util.List;

/** A part of the page, with the figures that it puts at the top. */
record Section(String id, String title, Html body, List<Tile> tiles) {
  /** A headline figure. */
  record Tile(String label, String value, String detail, boolean needsAttention) {
    static Tile count(String label, long count, String detail) {
      return new Tile(label, Formats.count(count), detail, count > 0);
    }

    /** A table that is absent proves nothing, so it does not read as zero. */
    static Tile unknown(String label, String why) {
      return new Tile(label, "–", why, false);
    }
  }

  Html html() {
    return Html.of("<section id='{}'><h2>{}</h2>{}</section>\n", id, title, body);
  }

  List<Html> tileLinks() {
    return tiles.stream()
        .map(
            tile ->
                Html.of(
                    "<a class='tile{}' href='#{}'><span>{}</span><b>{}</b><small>{}</small></a>\n",
                    tile.needsAttention() ? " attention" : "",
                    id,
                    tile.label(),
                    tile.value(),
                    tile.detail()))
        .toList();
  }
}
