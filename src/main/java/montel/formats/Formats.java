package montel.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.formats.image.Png;
import montel.formats.image.PngText;
import montel.formats.location.FractalStreamFile;
import montel.formats.location.FraktalerFile;
import montel.formats.location.KfColours;
import montel.formats.location.KfrFile;
import montel.formats.palette.GgrFile;
import montel.formats.palette.MapFile;
import montel.formats.palette.UgrFile;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.Plist;
import montel.formats.syntax.TextDecoder;
import montel.formats.syntax.Toml;
import montel.scene.Home;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.script.Compiler;
import montel.script.Script;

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

  /**
   * A file whose script has an error. The scene is there for an editor that offers to correct it.
   */
  public static final class BadScriptException extends InputException {
    private static final long serialVersionUID = 1;

    private final transient ParsedScene parsed;

    BadScriptException(String message, ParsedScene parsed) {
      super(message);
      this.parsed = parsed;
    }

    public ParsedScene parsed() {
      return parsed;
    }
  }

  private Formats() {}

  /**
   * Throws InputException, naming the file and the cause, if it cannot be opened.
   *
   * @param name may be empty, as for pasted text
   * @param start the file's bytes, or the first {@link #MAX_BYTES} of them
   * @param size the whole file's length
   */
  public static Opened open(String name, byte[] start, double size) {
    String prefix = (name.isEmpty() ? "That" : ParsedScene.quote(name)) + " cannot be opened. ";
    try {
      return read(name.toLowerCase(Locale.ROOT), start, size);
    } catch (BadScriptException e) {
      throw new BadScriptException(prefix + e.getMessage(), e.parsed());
    } catch (InputException e) {
      throw new InputException(prefix + e.getMessage(), e);
    }
  }

  private static Opened read(String name, byte[] bytes, double size) {
    if (TextDecoder.startsWith(bytes, Png.SIGNATURE)) {
      return Opened.scene(picture(PngText.read(bytes, size <= bytes.length)));
    }
    if (size > MAX_BYTES) {
      throw new InputException("It is larger than the limit of " + (MAX_BYTES >> 20) + " MB.");
    }
    if (TextDecoder.startsWith(bytes, Plist.SIGNATURE)) {
      return Opened.scene(compiled(FractalStreamFile.read(bytes)));
    }
    String text = text(name, bytes);
    String plain = TextDecoder.plain(text);
    return switch (TextFormat.of(name, plain)) {
      case SCRIPT ->
          Opened.scene(compiled(new ParsedScene(Scene.EMPTY.with(Keys.SCRIPT, text), List.of())));
      case LINK -> Opened.scene(link(plain.substring(plain.indexOf('#') + 1).trim()));
      case KFR -> Opened.scene(KfrFile.read(NamedValues.ofLines(plain)));
      case TOML -> Opened.scene(FraktalerFile.read(Toml.parse(plain)));
      case KFP -> Opened.palette(KfColours.readPalette(NamedValues.ofLines(plain)));
      case MAP -> Opened.palette(MapFile.read(plain));
      case GGR -> Opened.palette(GgrFile.read(plain));
      case UGR -> new Opened(Opened.Contents.PALETTE, UgrFile.read(plain));
    };
  }

  private static String text(String name, byte[] bytes) {
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (TextDecoder.startsWith(bytes, foreign.getKey())) {
        throw new InputException("It is " + foreign.getValue() + ".");
      }
    }
    if (name.endsWith(".png") && bytes.length > 0) {
      throw new InputException("It does not start as a PNG does: it is damaged or misnamed.");
    }
    String text = TextDecoder.unwrap(TextDecoder.decode(bytes));
    if (text.indexOf('\0') >= 0) {
      throw new InputException("It is neither text, a PNG nor a FractalStream document.");
    }
    if (TextDecoder.plain(text).trim().isEmpty()) {
      throw new InputException("It is empty.");
    }
    return text;
  }

  /** The scene that Montel put in a PNG, or the location that KF or Fraktaler put there. */
  private static ParsedScene picture(Map<String, String> texts) {
    String link = texts.get(Png.KEYWORD);
    if (link != null) {
      return link(link);
    }
    for (String text : texts.values()) {
      String plain = TextDecoder.plain(TextDecoder.tidy(text));
      TextFormat format = TextFormat.of("", plain);
      if (format == TextFormat.KFR) {
        return KfrFile.read(NamedValues.ofLines(plain));
      } else if (format == TextFormat.TOML) {
        return FraktalerFile.read(Toml.parse(plain));
      }
    }
    throw new InputException(
        "The picture holds no scene. Montel, Kalles Fraktaler and Fraktaler 3 put one in the PNGs"
            + " that they save, but editors and websites often remove it.");
  }

  private static ParsedScene link(String fragment) {
    List<Key<?>> keys = new ArrayList<>(Keys.ALL);
    keys.addAll(ColourKeys.ALL);
    return Link.read(fragment, keys);
  }

  private static ParsedScene compiled(ParsedScene parsed) {
    try {
      Script script = Compiler.compile(parsed.scene().get(Keys.SCRIPT)).orThrow();
      return new ParsedScene(Home.framedIfBare(parsed.scene(), script), parsed.notices());
    } catch (InputException e) {
      throw new BadScriptException("Read as a script, it has an error. " + e.getMessage(), parsed);
    }
  }

  /** Whether pasted text is plainly a location, a palette or a link, and so no part of a script. */
  public static boolean isData(String text) {
    return TextFormat.of("", TextDecoder.plain(TextDecoder.tidy(text))) != TextFormat.SCRIPT;
  }
}
