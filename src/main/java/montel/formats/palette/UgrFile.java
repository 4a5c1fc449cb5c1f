package montel.formats.palette;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.colour.Palette;
import montel.colour.Rgb;
import montel.formats.Opened;
import montel.formats.SceneBuilder;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.TextDecoder;
import montel.scene.Key;
import montel.scene.ParsedScene;

/** Reads a collection of Ultra Fractal gradients: entries of the form {@code name { … }}. */
public final class UgrFile {
  static final int MAX_GRADIENTS = 1000;

  /** The positions round a gradient. */
  private static final int CYCLE = 400;

  /**
   * Within quotes these are not syntax, so they are swapped for private-use characters while
   * parsing.
   */
  private static final String SPECIAL = " {}=:";

  private static final char HIDDEN = 0xE000;

  private static final Key<Integer> INDEX = Key.whole("index", 0, -1_000_000, 1_000_000);
  private static final Key<Integer> COLOR =
      Key.whole("color", 0, Integer.MIN_VALUE, Integer.MAX_VALUE);

  private final SceneBuilder builder = new SceneBuilder();
  private final Map<Integer, Integer> stops = new TreeMap<>();
  private String title;
  private String section = "";
  private boolean isSmooth;
  private int position;

  private UgrFile(String name) {
    title = name;
  }

  public static List<Opened.Choice> read(String file) {
    String text = withoutComments(file);
    List<Opened.Choice> choices = new ArrayList<>();
    int from = 0;
    for (int open = text.indexOf('{'); open >= 0; open = text.indexOf('{', from)) {
      String before = text.substring(from, open).trim();
      String name = before.substring(before.lastIndexOf('\n') + 1).trim();
      int close = text.indexOf('}', open);
      if (close < 0) {
        throw new InputException(
            "It is cut off: " + ParsedScene.quote(name) + " has no closing }.");
      }
      String body = text.substring(open + 1, close);
      if (!name.equalsIgnoreCase("comment") && body.toLowerCase(Locale.ROOT).contains("color")) {
        new UgrFile(name).readEntry(body, choices);
      }
      from = close + 1;
    }
    if (choices.isEmpty()) {
      throw new InputException("It holds no Ultra Fractal gradient with any colours.");
    }
    return choices;
  }

  /** Drops what follows a semicolon, and hides the special characters within quotes. */
  private static String withoutComments(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    boolean isQuoted = false;
    boolean isComment = false;
    for (char letter : text.toCharArray()) {
      isQuoted = letter != '\n' && isQuoted != (letter == '"');
      isComment = letter != '\n' && (isComment || letter == ';' && !isQuoted);
      if (!isComment) {
        int special = isQuoted ? SPECIAL.indexOf(letter) : -1;
        plain.append(special < 0 ? letter : (char) (HIDDEN + special));
      }
    }
    return plain.toString();
  }

  private static String unquote(String value) {
    String text = value.replace("\"", "");
    for (int i = 0; i < SPECIAL.length(); i++) {
      text = text.replace((char) (HIDDEN + i), SPECIAL.charAt(i));
    }
    return text.trim();
  }

  private void readEntry(String body, List<Opened.Choice> choices) {
    List<String> words = TextDecoder.split(body.replace("=", " = ").replace(":", ": "), " \t\n");
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i).toLowerCase(Locale.ROOT);
      if (word.endsWith(":")) {
        section =
            word.equals(":") && i > 0 ? words.get(i - 1).toLowerCase(Locale.ROOT) + ":" : word;
      } else if (i + 2 < words.size() && words.get(i + 1).equals("=")) {
        readSetting(word, words.get(i + 2));
      }
    }
    if (choices.size() == MAX_GRADIENTS) {
      throw new InputException("It has more than the limit of " + MAX_GRADIENTS + " gradients.");
    } else if (!stops.isEmpty()) {
      builder.set(ColourKeys.PALETTE, sample());
      choices.add(new Opened.Choice(title, builder.build()));
    }
  }

  private void readSetting(String name, String value) {
    if (!section.equals("gradient:")) {
      builder.noteUnsupported(name.equals("opacity") && !value.equals("255"), "transparency");
      return;
    }
    switch (name) {
      case "title" -> title = unquote(value);
      case "smooth" -> isSmooth = value.equalsIgnoreCase("yes");
      case "index" -> position = Math.floorMod(NamedValues.parse(INDEX, value), CYCLE);
      case "color" -> stops.put(position, Rgb.swap(NamedValues.parse(COLOR, value)));
      case "rotation" -> {
        if (!value.equals("0")) {
          builder.notice("The gradient's rotation is not applied: the offset turns the colours.");
        }
      }
      default -> {}
    }
  }

  private Palette sample() {
    List<Integer> positions = new ArrayList<>(stops.keySet());
    List<Integer> keys = new ArrayList<>(stops.values());
    int[] colours = new int[CYCLE];
    for (int stop = 0; stop < positions.size(); stop++) {
      int start = positions.get(stop);
      int end = stop + 1 < positions.size() ? positions.get(stop + 1) : positions.get(0) + CYCLE;
      for (int at = start; at < end; at++) {
        colours[at % CYCLE] = blend(keys, stop, (at - start) / (double) (end - start));
      }
    }
    return Palette.of(colours);
  }

  private int blend(List<Integer> keys, int stop, double fraction) {
    int from = keys.get(stop);
    int to = keys.get((stop + 1) % keys.size());
    if (!isSmooth) {
      return Rgb.between(from, to, fraction);
    }
    int before = keys.get((stop + keys.size() - 1) % keys.size());
    int after = keys.get((stop + 2) % keys.size());
    double[] parts = new double[3];
    for (int i = 0; i < 3; i++) {
      parts[i] =
          Palette.catmullRom(
              Rgb.part(before, i),
              Rgb.part(from, i),
              Rgb.part(to, i),
              Rgb.part(after, i),
              fraction);
    }
    return Rgb.of(parts[0], parts[1], parts[2]);
  }
}
