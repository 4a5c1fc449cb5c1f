package montel.formats.palette;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.colour.Palette;
import montel.colour.Rgb;
import montel.formats.Opened;
import montel.formats.SceneBuilder;
import montel.formats.syntax.Lines;
import montel.formats.syntax.NamedValues;
import montel.formats.syntax.TextDecoder;
import montel.scene.Key;

/** Reads a GIMP gradient. */
public final class GgrFile {
  private static final int MAX_SEGMENTS = 4096;
  private static final int COLOURS = 256;

  /**
   * The numbers of a segment's line: three positions, two RGBA colours, its blend and its model.
   */
  private static final int LENGTH = 13;

  private static final int RGB = 0;
  private static final int ANTICLOCKWISE = 1;

  private record GradientSegment(
      double left, double middle, double right, int from, int to, int blend, int model) {
    int colour(double position) {
      double width = Math.max(right - left, 1e-10);
      double mix =
          mix(
              clamp((position - left) / width),
              Math.max(1e-6, Math.min(1 - 1e-6, (middle - left) / width)));
      return model == RGB ? Rgb.between(from, to, mix) : throughHues(mix);
    }

    /** The share of the right colour at x, which is about one half at the middle. */
    private double mix(double x, double half) {
      double linear = x <= half ? x / half / 2 : 0.5 + (x - half) / (1 - half) / 2;
      return switch (blend) {
        case 0 -> linear;
        case 1 -> Math.pow(x, Math.log(0.5) / Math.log(half));
        case 2 -> (1 - Math.cos(Math.PI * linear)) / 2;
        case 3 -> Math.sqrt(1 - (1 - linear) * (1 - linear));
        case 4 -> 1 - Math.sqrt(1 - linear * linear);
        default -> x < half ? 0 : 1;
      };
    }

    /** Between equal hues it goes the whole way round. */
    private int throughHues(double mix) {
      double[] start = Rgb.toHsv(from);
      double[] end = Rgb.toHsv(to);
      double way = end[0] - start[0];
      double turn = model == ANTICLOCKWISE ? way > 0 ? way : way + 1 : way < 0 ? way : way - 1;
      return Rgb.ofHsv(
          start[0] + turn * mix,
          start[1] + (end[1] - start[1]) * mix,
          start[2] + (end[2] - start[2]) * mix);
    }

    private static double clamp(double x) {
      return Math.max(0, Math.min(1, x));
    }
  }

  private GgrFile() {}

  public static Opened.Choice read(String text) {
    Lines lines = new Lines(text);
    if (!advance(lines)
        || !lowerCase(lines).replace(" ", "").replace("\t", "").startsWith("gimpgradient")) {
      throw new InputException("It does not start with the line \"GIMP Gradient\".");
    }
    String title = "";
    if (advance(lines) && lowerCase(lines).startsWith("name")) {
      title = lines.text().substring(lines.text().indexOf(':') + 1).trim();
      advance(lines);
    }
    int count =
        NamedValues.parse(Key.whole("The number of segments", 0, 1, MAX_SEGMENTS), lines.text());
    SceneBuilder builder = new SceneBuilder();
    List<GradientSegment> segments = new ArrayList<>();
    while (advance(lines) && segments.size() <= count) {
      segments.add(segment(lines, builder));
    }
    if (segments.size() != count) {
      throw new InputException(
          "It should have "
              + count
              + " segments, but "
              + (segments.size() < count
                  ? "is cut off after " + segments.size() + "."
                  : "has more."));
    }
    builder.set(ColourKeys.PALETTE, sample(segments));
    return new Opened.Choice(title, builder.build());
  }

  private static boolean advance(Lines lines) {
    boolean hasLine = lines.advance();
    while (hasLine && lines.text().startsWith("#")) {
      hasLine = lines.advance();
    }
    return hasLine;
  }

  private static String lowerCase(Lines lines) {
    return lines.text().toLowerCase(Locale.ROOT);
  }

  private static GradientSegment segment(Lines lines, SceneBuilder builder) {
    // Old versions wrote the locale's decimal comma. Only spaces separate, so it is unambiguous.
    List<String> words = TextDecoder.split(lines.text().replace(',', '.'), " \t");
    double[] n = new double[LENGTH + 2];
    try {
      for (int i = 0; i < Math.min(words.size(), n.length); i++) {
        n[i] = NamedValues.parse(Key.number("", 0, -1e3, 1e3), words.get(i));
      }
    } catch (InputException e) {
      throw lines.error("should hold only numbers.");
    }
    if (words.size() < LENGTH || n[0] > n[2]) {
      throw lines.error(
          "should be " + LENGTH + " or more numbers, with positions in order. It may be cut off.");
    }
    boolean isKnown = n[11] >= 0 && n[11] <= 5 && n[12] >= 0 && n[12] <= 2;
    builder.noteUnsupported(!isKnown, "an unknown kind of blend");
    builder.noteUnsupported(n[6] < 1 || n[10] < 1, "transparency");
    builder.noteUnsupported(n[13] != 0 || n[14] != 0, "GIMP's foreground or background colour");
    int from = Rgb.of(n[3], n[4], n[5]);
    int to = Rgb.of(n[7], n[8], n[9]);
    return new GradientSegment(
        n[0], n[1], n[2], from, to, isKnown ? (int) n[11] : 0, isKnown ? (int) n[12] : RGB);
  }

  private static Palette sample(List<GradientSegment> segments) {
    int[] colours = new int[Math.min(Palette.MAX_COLOURS, Math.max(COLOURS, 4 * segments.size()))];
    int index = 0;
    for (int i = 0; i < colours.length; i++) {
      double position = i / (colours.length - 1.0);
      while (index + 1 < segments.size() && position > segments.get(index).right) {
        index++;
      }
      colours[i] = segments.get(index).colour(position);
    }
    return Palette.of(colours);
  }
}
