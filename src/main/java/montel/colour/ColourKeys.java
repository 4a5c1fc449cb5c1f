package montel.colour;

import java.util.List;
import montel.scene.Key;

/** The scene's keys for colour. A change to any of them repaints, and never iterates. */
public final class ColourKeys {
  public static final Key<Colouring> COLOURING =
      Key.choice("colouring", Colouring.SMOOTH, Colouring.values());

  /** A built-in palette's name, or an imported palette's colours. */
  public static final Key<Palette> PALETTE =
      new Key<>("palette", Palette.BUILT_IN.get(0), Palette::parse, Palette::text);

  /** The number of colours, for {@link Colouring#BANDS}. */
  public static final Key<Integer> BANDS = Key.whole("bands", 12, 2, 256);

  /** In degrees, for {@link Colouring#HUE}: 0 is red, 120 green and 240 blue. */
  public static final Key<Double> HUE = Key.number("hue", 215, 0, 360);

  /** How fast the colours change, as a factor. */
  public static final Key<Double> DENSITY = Key.number("density", 1, 1e-9, 1e6);

  /** Where in the palette the colours start, in turns. */
  public static final Key<Double> OFFSET = Key.number("offset", 0, -1, 1);

  /** Histogram equalisation: each colour covers as many pixels. It overrides the transfer. */
  public static final Key<Boolean> EQUALISE = Key.toggle("equalise", false);

  public static final Key<TransferFunction> TRANSFER =
      Key.choice("transfer", TransferFunction.AUTO, TransferFunction.values());

  /** Whether smooth colouring gives pixels that converge their attractor's colour. */
  public static final Key<Boolean> BASINS = Key.toggle("basins", true);

  /** The colour of count 0, as 0xRRGGBB. */
  public static final Key<Integer> INTERIOR = new Key<>("interior", 0, Rgb::parse, Rgb::hex);

  public static final List<Key<?>> ALL =
      List.of(
          COLOURING, PALETTE, BANDS, HUE, DENSITY, OFFSET, EQUALISE, TRANSFER, BASINS, INTERIOR);

  private ColourKeys() {}
}
