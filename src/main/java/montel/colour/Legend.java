package montel.colour;

import java.util.List;

/**
 * One part of the key to a picture's colours: its flags, its attractors or its periods.
 *
 * @param note a sentence on the colours that are not listed; usually empty
 */
public record Legend(String title, List<Entry> entries, String note) {
  /** A colour, as 0xRRGGBB. The label may be the user's own text. */
  public record Entry(String label, int rgb) {}
}
