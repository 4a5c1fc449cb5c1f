package montel.scene;

import montel.number.Complex;

/**
 * The linear map, of determinant ±1, from an offset on the screen (y up) to one in the plane: (xx·x
 * + xy·y, yx·x + yy·y).
 */
public record Shape(double xx, double xy, double yx, double yy) {
  /** Rot(rotation) · Rot(a) · diag(stretch, 1/stretch) · Rot(−a) · diag(1, ±1), in degrees. */
  public static Shape of(Scene scene) {
    double stretch = scene.get(Keys.STRETCH);
    double angle = stretch == 1 ? 0 : scene.get(Keys.STRETCH_ANGLE);
    return rotation(scene.get(Keys.ROTATION) + angle)
        .after(new Shape(stretch, 0, 0, 1 / stretch))
        .after(rotation(-angle))
        .after(new Shape(1, 0, 0, scene.get(Keys.REFLECT) ? -1 : 1));
  }

  private static Shape rotation(double degrees) {
    // Rounding to 2⁻⁴⁰ makes right angles exact, and hides the last bits, where browsers differ.
    double cos = Math.rint(Math.cos(Math.toRadians(degrees)) * 0x1p40) * 0x1p-40;
    double sin = Math.rint(Math.sin(Math.toRadians(degrees)) * 0x1p40) * 0x1p-40;
    return new Shape(cos, -sin, sin, cos);
  }

  private Shape after(Shape b) {
    return new Shape(
        xx * b.xx + xy * b.yx, xx * b.xy + xy * b.yy, yx * b.xx + yy * b.yx, yx * b.xy + yy * b.yy);
  }

  public Complex apply(double x, double y) {
    return new Complex(xx * x + xy * y, yx * x + yy * y);
  }

  public Shape inverse() {
    double determinant = xx * yy - xy * yx;
    return new Shape(yy / determinant, -xy / determinant, -yx / determinant, xx / determinant);
  }

  /** Whether the screen's axes are the plane's, reflected or not. */
  public boolean isAligned() {
    return xy == 0 && yx == 0;
  }
}
