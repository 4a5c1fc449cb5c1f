package montel.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.colour.ColourKeys;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Reading;
import montel.scene.Scene;
import montel.script.Compiler;

/** Opens a file of any kind that Montel knows. */
public final class Formats {
  /** The limit on a file's size. A PNG may be larger: only its start is read. */
  public static final int MAX_BYTES = 4 << 20;

  /** The endings of the files that can be opened, for a file chooser. */
  public static final String ENDINGS = ".txt,.cds,.png,.fs,.kfr,.toml,.map,.ugr,.ggr,.kfp";

  /** What people open by mistake, by its first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00FF\u00D8\u00FF", "a JPEG picture, and only a PNG keeps its scene",
          "GIF8", "a GIF picture, and only a PNG keeps its scene",
          "%PDF", "a PDF document",
          "PK\3\4", "a zip archive or an office document",
          "{\\rtf", "rich text: save it as plain text",
          "<?xml", "an XML document");

  /** A file whose script has an error. The scene is there for an editor that offers to mend it. */
  public static final class BadScriptException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient Reading reading;

    BadScriptException(String message, Reading reading) {
      super(message);
      this.reading = reading;
    }

    public Reading reading() {
      return reading;
    }
  }

  private Formats() {}

  /**
   * Throws IllegalArgumentException, naming the file and the cause, if it cannot be opened.
   *
   * @param name may be empty, as for pasted text
   * @param start the file's bytes, or the first {@link #MAX_BYTES} of them
   * @param size the whole file's length
   */
  public static Opened open(String name, byte[] start, double size) {
    String refusal = (name.isEmpty() ? "That" : Reading.quote(name)) + " cannot be opened. ";
    try {
      return read(name.toLowerCase(Locale.ROOT), start, size);
    } catch (BadScriptException e) {
      throw new BadScriptException(refusal + e.getMessage(), e.reading());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(refusal + e.getMessage(), e);
    }
  }

  private static Opened read(String name, byte[] bytes, double size) {
    if (Text.startsWith(bytes, Png.SIGNATURE)) {
      return Opened.scene(picture(PngText.read(bytes, size <= bytes.length)));
    }
    if (size > MAX_BYTES) {
      throw new IllegalArgumentException(
          "It is larger than the limit of " + (MAX_BYTES >> 20) + " MB.");
    }
    if (Text.startsWith(bytes, Plist.SIGNATURE)) {
      return Opened.scene(compiled(FractalStreamFile.read(bytes)));
    }
    String text = text(name, bytes);
    String plain = Text.plain(text);
    return switch (TextFormat.of(name, plain)) {
      case SCRIPT ->
          Opened.scene(compiled(new Reading(Scene.EMPTY.with(Keys.SCRIPT, text), List.of())));
      case LINK -> Opened.scene(link(plain.substring(plain.indexOf('#') + 1).trim()));
      case KFR -> Opened.scene(KfrFile.read(Fields.ofLines(plain)));
      case TOML -> Opened.scene(FraktalerFile.read(Toml.parse(plain)));
      case KFP -> Opened.palette(KfColours.readPalette(Fields.ofLines(plain)));
      case MAP -> Opened.palette(MapFile.read(plain));
      case GGR -> Opened.palette(GgrFile.read(plain));
      case UGR -> new Opened(Opened.Kind.PALETTE, UgrFile.read(plain));
    };
  }

  private static String text(String name, byte[] bytes) {
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (Text.startsWith(bytes, foreign.getKey())) {
        throw new IllegalArgumentException("It is " + foreign.getValue() + ".");
      }
    }
    if (name.endsWith(".png") && bytes.length > 0) {
      throw new IllegalArgumentException(
          "It does not start as a PNG does: it is damaged or misnamed.");
    }
    String text = Text.unwrap(Text.decode(bytes));
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("It is neither text, a PNG nor a FractalStream document.");
    }
    if (Text.plain(text).trim().isEmpty()) {
      throw new IllegalArgumentException("It is empty.");
    }
    return text;
  }

  /** The scene that Montel put in a PNG, or the location that KF or Fraktaler put there. */
  private static Reading picture(Map<String, String> texts) {
    String link = texts.get(Png.KEYWORD);
    if (link != null) {
      return link(link);
    }
    for (String text : texts.values()) {
      String plain = Text.plain(Text.tidy(text));
      TextFormat format = TextFormat.of("", plain);
      if (format == TextFormat.KFR) {
        return KfrFile.read(Fields.ofLines(plain));
      } else if (format == TextFormat.TOML) {
        return FraktalerFile.read(Toml.parse(plain));
      }
    }
    throw new IllegalArgumentException(
        "The picture holds no scene. Montel, Kalles Fraktaler and Fraktaler 3 put one in the PNGs"
            + " that they save, but editors and websites often remove it.");
  }

  private static Reading link(String fragment) {
    List<Key<?>> keys = new ArrayList<>(Keys.ALL);
    keys.addAll(ColourKeys.ALL);
    return Link.read(fragment, keys);
  }

  private static Reading compiled(Reading reading) {
    try {
      Compiler.compile(reading.scene().get(Keys.SCRIPT)).orThrow();
      return reading;
    } catch (IllegalArgumentException e) {
      throw new BadScriptException("Read as a script, it has an error. " + e.getMessage(), reading);
    }
  }

  /** Whether pasted text is plainly a location, a palette or a link, and so no part of a script. */
  public static boolean isData(String text) {
    return TextFormat.of("", Text.plain(Text.tidy(text))) != TextFormat.SCRIPT;
  }
}
