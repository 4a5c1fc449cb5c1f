package montel.formats.location;

import java.util.List;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.colour.Palette;
import montel.colour.Rgb;
import montel.colour.TransferFunction;
import montel.formats.Opened;
import montel.formats.SceneBuilder;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.TextDecoder;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Measure;

/** The colours of a Kalles Fraktaler location or palette. */
public final class KfColours {
  /** The length of KF's palette, in the units of IterDiv and ColorOffset. */
  static final int CYCLE = 1024;

  /** By ColorMethod. */
  static final List<TransferFunction> TRANSFERS =
      List.of(
          TransferFunction.LINEAR,
          TransferFunction.SQRT,
          TransferFunction.CBRT,
          TransferFunction.LOG);

  private static final List<Integer> DISTANCE_METHODS = List.of(5, 6, 7, 8);

  /** How many straight pieces stand for the cosine ease from one key to the next. */
  private static final int PIECES = 8;

  private KfColours() {}

  /** A .kfp gives its colours, and Montel fits them to the view. */
  public static Opened.Choice readPalette(NamedValues fields) {
    if (!fields.has("Colors")) {
      throw new InputException("It is no Kalles Fraktaler palette: it has no \"Colors:\" line.");
    }
    SceneBuilder builder = new SceneBuilder();
    readColours(fields, builder);
    if (method(fields) != 0
        || fields.number("IterDiv", 1) != 1
        || fields.number("ColorOffset", 0) != 0) {
      builder.notice(
          "The palette's ColorMethod, IterDiv and ColorOffset are not used: its colours are fitted"
              + " to the view.");
    }
    return new Opened.Choice("", builder.build());
  }

  static void read(NamedValues fields, SceneBuilder builder) {
    readColours(fields, builder);
    int method = method(fields);
    if (DISTANCE_METHODS.contains(method)) {
      builder.set(Keys.MEASURE, Measure.DISTANCE);
      setDensity(1 / divisor(fields), builder);
      builder.notice(
          "The file colours by distance (ColorMethod "
              + method
              + "), drawn here in Montel's own way.");
    } else if (method >= TRANSFERS.size()) {
      builder.noteUnsupported(true, "ColorMethod " + method);
    } else if (fields.has("Colors")) {
      builder.set(ColourKeys.TRANSFER, TRANSFERS.get(method));
      setDensity(TRANSFERS.get(method).perTurn() / (CYCLE * divisor(fields)), builder);
      builder.setUnlessDefault(ColourKeys.OFFSET, fields.number("ColorOffset", 0) % CYCLE / CYCLE);
    }
  }

  private static double divisor(NamedValues fields) {
    double divisor = fields.number("IterDiv", 1);
    return divisor > 0 ? divisor : 1;
  }

  private static void setDensity(double density, SceneBuilder builder) {
    builder.setUnlessDefault(ColourKeys.DENSITY, Math.max(1e-9, Math.min(1e6, density)));
  }

  private static int method(NamedValues fields) {
    return fields.whole("ColorMethod", 0, 0, Integer.MAX_VALUE);
  }

  private static void readColours(NamedValues fields, SceneBuilder builder) {
    if (fields.has("Colors")) {
      builder.set(ColourKeys.PALETTE, eased(triples(fields, "Colors")));
    }
    if (fields.has("InteriorColor")) {
      builder.setUnlessDefault(ColourKeys.INTERIOR, triples(fields, "InteriorColor")[0]);
    }
    builder.noteUnsupported(fields.isOn("Slopes"), "relief shading (Slopes)");
    builder.noteUnsupported(fields.isOn("MultiColor"), "waves of colour (MultiColor)");
    builder.noteUnsupported(fields.isOn("TextureEnabled"), "a texture");
    builder.noteUnsupported(
        fields.number("ColorPhaseStrength", 0) != 0, "colour by phase (ColorPhaseStrength)");
    builder.noteUnsupported(
        fields.isOn("Flat") || fields.has("Smooth") && !fields.isOn("Smooth"),
        "its palette without smoothing (Flat, Smooth)");
    builder.noteUnsupported(fields.isOn("UseOpenGL") && hasOwnShader(fields), "a GLSL shader");
  }

  private static boolean hasOwnShader(NamedValues fields) {
    String code = fields.text("GLSL").replace("\\n", "").replace("\\r", "").replace("\\", "");
    return !code.isEmpty() && !code.replace(" ", "").equals("vec3colour(){returnKF_Colour();}");
  }

  /** Bytes in the order blue, green, red. */
  private static int[] triples(NamedValues fields, String name) {
    List<String> bytes = TextDecoder.split(fields.text(name), ",");
    if (bytes.isEmpty() || bytes.size() % 3 != 0 || bytes.size() > 3 * CYCLE) {
      throw new InputException(
          (name + " has " + bytes.size() + " numbers, but it must have three for each of 1 to ")
              + (CYCLE + " colours. The file may be cut off."));
    }
    Key<Integer> part = Key.whole("A number in " + name, 0, 0, 255);
    int[] colours = new int[bytes.size() / 3];
    for (int i = 0; i < bytes.size(); i++) {
      colours[i / 3] |= NamedValues.parse(part, bytes.get(i)) << i % 3 * 8;
    }
    return colours;
  }

  private static Palette eased(int[] keys) {
    int pieces = Math.max(1, Math.min(PIECES, 256 / keys.length));
    int[] colours = new int[keys.length * pieces];
    for (int i = 0; i < colours.length; i++) {
      double ease = (1 - Math.cos(Math.PI * (i % pieces) / pieces)) / 2;
      colours[i] = Rgb.between(keys[i / pieces], keys[(i / pieces + 1) % keys.length], ease);
    }
    return Palette.of(colours);
  }
}
