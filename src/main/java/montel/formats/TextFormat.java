package montel.formats;

import java.util.Locale;
import montel.formats.location.KfrFile;
import montel.formats.palette.MapFile;
import montel.formats.syntax.Lines;
import montel.formats.syntax.NamedValues;
import montel.script.Compiler;

/** The kinds of text file. What a file holds counts for more than its name. */
enum TextFormat {
  SCRIPT,
  LINK,
  KFR,
  KFP,
  TOML,
  MAP,
  GGR,
  UGR;

  private static final int LINES_EXAMINED = 200;

  /** The first words of lines that only one format has, without spaces and in lower case. */
  private static final String[] KFR_STARTS = {
    "re:", "im:", "zoom:", "iterations:", "fractaltype:", "hybridformula:", "colors:"
  };

  private static final String[] TOML_STARTS = {
    "[location]",
    "[[formula]]",
    "[bailout]",
    "location.",
    "location=",
    "bailout.",
    "program=\"fraktaler"
  };

  /** The name is in lower case, and may be empty. */
  static TextFormat of(String name, String text) {
    TextFormat named = SCRIPT;
    for (TextFormat format : values()) {
      named = name.endsWith("." + format.name().toLowerCase(Locale.ROOT)) ? format : named;
    }
    TextFormat held = byContent(text);
    if (held != SCRIPT && Compiler.compile(text).script() != null) {
      return SCRIPT; // Its comments only look like another format.
    }
    return held == SCRIPT || held == KFR && named == KFP || held == MAP && named != SCRIPT
        ? named
        : held;
  }

  private static TextFormat byContent(String text) {
    Lines lines = new Lines(text);
    int colourLines = 0;
    for (int i = 0; i < LINES_EXAMINED && lines.advance(); i++) {
      String line = lines.text().toLowerCase(Locale.ROOT).replace(" ", "").replace("\t", "");
      if (i == 0 && isLink(line)) {
        return LINK;
      } else if (line.startsWith("gimpgradient")) {
        return GGR;
      } else if (line.startsWith("gradient:") || line.contains("{gradient:")) {
        return UGR;
      } else if (startsWithAny(line, TOML_STARTS) && text.indexOf('=') >= 0
          || line.equals("[[formula]]")) {
        return TOML;
      } else if (startsWithAny(line, KFR_STARTS)) {
        return isLocation(text) ? KFR : KFP;
      }
      colourLines += MapFile.numbers(lines.text()).length == 3 ? 1 : 0;
      if (colourLines > 1 && colourLines >= i - 1) {
        return MAP;
      }
    }
    return SCRIPT;
  }

  private static boolean isLocation(String text) {
    NamedValues fields = NamedValues.ofLines(text);
    return !fields.has("Colors") || KfrFile.holdsLocation(fields);
  }

  private static boolean isLink(String line) {
    String fragment = line.substring(line.indexOf('#') + 1);
    boolean isAddress = line.startsWith("http://") || line.startsWith("https://");
    return (isAddress || line.startsWith("#") || line.startsWith("version="))
        && (fragment.startsWith("script=") || fragment.contains("&script="));
  }

  private static boolean startsWithAny(String line, String[] starts) {
    for (String start : starts) {
      if (line.startsWith(start)) {
        return true;
      }
    }
    return false;
  }
}
