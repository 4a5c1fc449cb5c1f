package montel.scene;

import java.math.BigDecimal;
import java.math.MathContext;
import montel.base.InputException;
import montel.number.Complex;
import montel.number.Decimal;

/**
 * A view laid over a picture's pixels. Positions are measured in pixels from the top left corner,
 * so the pixel in column x and row y is sampled at (x + 0.5, y + 0.5).
 *
 * @param pixel one pixel's width
 */
public record Grid(Decimal centre, BigDecimal pixel, Shape shape, int width, int height) {
  public static final int MAX_SIDE = 16_384;

  private static final MathContext PIXEL_DIGITS = new MathContext(24);

  public static Grid of(Scene scene, int width, int height) {
    return of(scene, width, height, height);
  }

  /** For a strip of a taller picture: the scene's span covers that one's rows. */
  public static Grid of(Scene scene, int width, int height, int spanRows) {
    if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE) {
      throw new InputException(
          "The size is "
              + width
              + " by "
              + height
              + " pixels, but width and height must each be from 1 to the limit of "
              + MAX_SIDE
              + ".");
    }
    return new Grid(
        new Decimal(scene.get(Keys.RE), scene.get(Keys.IM)),
        scene.get(Keys.SPAN).divide(BigDecimal.valueOf(spanRows), PIXEL_DIGITS),
        Shape.of(scene),
        width,
        height);
  }

  /** A position's offset from the centre, along the plane's axes, in pixel widths. */
  public Complex offset(double x, double y) {
    return shape.apply(x - width / 2.0, height / 2.0 - y);
  }

  /** The number at a position. */
  public Decimal point(double x, double y) {
    Complex offset = offset(x, y);
    return centre.plus(Decimal.of(offset.re(), offset.im()).times(pixel));
  }

  /** The position of a number, as (x, y), clamped to ±1e280 or so. */
  public Complex position(Decimal point) {
    Decimal offset = point.minus(centre);
    Complex screen = shape.inverse().apply(inPixels(offset.re()), inPixels(offset.im()));
    return new Complex(width / 2.0 + screen.re(), height / 2.0 - screen.im());
  }

  private double inPixels(BigDecimal length) {
    double pixels = length.round(PIXEL_DIGITS).divide(pixel, PIXEL_DIGITS).doubleValue();
    return Math.max(-1e280, Math.min(1e280, pixels));
  }

  /** −log₁₀ of one pixel's width: how many decimal places tell neighbouring pixels apart. */
  public double depth() {
    return -Numbers.log10(pixel);
  }
}
