package montel.formats.palette;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.colour.Palette;
import montel.formats.Opened;
import montel.formats.SceneBuilder;
import montel.formats.syntax.Lines;

/** Reads a Fractint .map: a line of red, green and blue for each colour, and then any text. */
public final class MapFile {
  private static final int MAX_LINES = 65_536;

  private MapFile() {}

  public static Opened.Choice read(String text) {
    List<Integer> colours = new ArrayList<>();
    for (Lines lines = new Lines(text); lines.advance(); ) {
      int[] parts = numbers(lines.text());
      if (parts.length > 0 || !colours.isEmpty() && !isComment(lines.text())) {
        if (parts.length < 3 || Math.max(parts[0], Math.max(parts[1], parts[2])) > 255) {
          throw lines.error("should be three whole numbers from 0 to 255.");
        } else if (colours.size() == MAX_LINES) {
          throw lines.error("is past the limit of " + MAX_LINES + " colours.");
        }
        colours.add(parts[0] << 16 | parts[1] << 8 | parts[2]);
      }
    }
    if (colours.isEmpty()) {
      throw new InputException("It is no colour map: it has no lines such as \"255 128 0\".");
    }
    int[] kept = new int[Math.min(colours.size(), Palette.MAX_COLOURS)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = colours.get(i * colours.size() / kept.length);
    }
    SceneBuilder builder = new SceneBuilder();
    builder.set(ColourKeys.PALETTE, Palette.of(kept));
    if (kept.length < colours.size()) {
      builder.notice(
          "Of the map's "
              + colours.size()
              + " colours, "
              + kept.length
              + " evenly spaced ones are used.");
    }
    return new Opened.Choice("", builder.build());
  }

  /** Up to three whole numbers that start a line, between spaces, commas or semicolons. */
  public static int[] numbers(String line) {
    int[] numbers = new int[3];
    int found = 0;
    for (int at = 0; found < 3 && isDigit(line, at); found++) {
      for (; isDigit(line, at); at++) {
        numbers[found] = Math.min(1000, numbers[found] * 10 + line.charAt(at) - '0');
      }
      if (line.startsWith(".", at) && isDigit(line, at + 1)) {
        return new int[1];
      }
      while (at < line.length() && " \t,;".indexOf(line.charAt(at)) >= 0) {
        at++;
      }
    }
    return Arrays.copyOf(numbers, found);
  }

  private static boolean isDigit(String line, int at) {
    return at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9';
  }

  private static boolean isComment(String line) {
    return "#;/,".indexOf(line.charAt(0)) >= 0;
  }
}
