package montel.script.lowering;

import static java.util.Map.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import montel.script.syntax.Spelling;
import org.jspecify.annotations.Nullable;

/** The colours of flags, as 0xRRGGBB. */
public final class FlagColours {
  private static final Map<String, Integer> NAMED =
      Map.ofEntries(
          entry("red", 0xE02424),
          entry("green", 0x22A83A),
          entry("blue", 0x2458E8),
          entry("yellow", 0xF5D90A),
          entry("orange", 0xF58518),
          entry("purple", 0x8E34C4),
          entry("violet", 0xA970F0),
          entry("cyan", 0x1CC8E0),
          entry("magenta", 0xE030C8),
          entry("pink", 0xF88FB8),
          entry("brown", 0x8C5A2B),
          entry("teal", 0x108C8C),
          entry("turquoise", 0x40E0D0),
          entry("lime", 0x8CE020),
          entry("olive", 0x808000),
          entry("navy", 0x182880),
          entry("indigo", 0x4B30B0),
          entry("maroon", 0x801828),
          entry("crimson", 0xDC143C),
          entry("gold", 0xE8B820),
          entry("silver", 0xC0C0C0),
          entry("grey", 0x808080),
          entry("gray", 0x808080),
          entry("white", 0xFFFFFF),
          entry("black", 0x000000));
  private static final List<String> SEQUENCE =
      List.of(
          "blue", "orange", "green", "magenta", "cyan", "red", "yellow", "purple", "brown", "pink",
          "teal", "lime");

  private FlagColours() {}

  /** A colour by name, as "dark red" or "light blue", or as #rgb or #rrggbb; −1 if it is none. */
  public static int rgb(String text) {
    String name = text.toLowerCase(Locale.ROOT).replace(" ", "");
    if (name.startsWith("#")) {
      return hexadecimal(name.substring(1));
    }
    boolean dark = name.startsWith("dark");
    boolean light = name.startsWith("light");
    int rgb = NAMED.getOrDefault(name.substring(dark ? 4 : light ? 5 : 0), -1);
    int half = rgb >> 1 & 0x7F7F7F;
    return rgb < 0 ? -1 : dark ? half : light ? half + 0x808080 : rgb;
  }

  static @Nullable String nearestName(String text) {
    return Spelling.nearest(text.toLowerCase(Locale.ROOT), new TreeSet<>(NAMED.keySet()));
  }

  /** A dozen that are easy to tell apart, then others scattered over the middle of the RGB cube. */
  static int distinguishable(int index) {
    if (index < SEQUENCE.size()) {
      return rgb(SEQUENCE.get(index));
    }
    return (index * 0x4F1BBD & 0xBFBFBF) + 0x303030;
  }

  private static int hexadecimal(String digits) {
    if (digits.length() != 3 && digits.length() != 6) {
      return -1;
    }
    int rgb = 0;
    for (int i = 0; i < 6; i++) {
      int digit = "0123456789abcdef".indexOf(digits.charAt(i * digits.length() / 6));
      if (digit < 0) {
        return -1;
      }
      rgb = rgb * 16 + digit;
    }
    return rgb;
  }
}
