package montel.formats.location;

import java.math.BigDecimal;
import montel.base.InputException;
import montel.formats.SceneBuilder;
import montel.formats.syntax.NamedValues;
import montel.scene.Keys;
import montel.scene.ParsedScene;

/** Reads a Kalles Fraktaler location. */
public final class KfrFile {
  private static final int CUSTOM = 3;
  private static final int EUCLIDEAN = 1;

  private KfrFile() {}

  public static boolean holdsLocation(NamedValues fields) {
    return hasView(fields) || fields.has("FractalType") || fields.has("HybridFormula");
  }

  public static ParsedScene read(NamedValues fields) {
    if (!holdsLocation(fields)) {
      throw new InputException(
          "It is no Kalles Fraktaler location: it has no lines such as \"Re: -0.75\".");
    }
    SceneBuilder builder = new SceneBuilder();
    builder.set(Keys.SCRIPT, KfFormula.script(fields, builder));
    if (hasView(fields)) {
      readView(fields, builder);
    }
    if (fields.has("Iterations")) {
      builder.setIterations(fields.number("Iterations", 0));
    }
    readBailout(fields, builder);
    readShape(fields, builder);
    KfColours.read(fields, builder);
    return builder.build();
  }

  private static boolean hasView(NamedValues fields) {
    return fields.has("Re") || fields.has("Im") || fields.has("Zoom");
  }

  private static void readView(NamedValues fields, SceneBuilder builder) {
    for (String name : new String[] {"Re", "Im", "Zoom"}) {
      if (!fields.has(name)) {
        throw new InputException("It has no \"" + name + ":\" line, and may be cut off.");
      }
    }
    builder.set(Keys.RE, fields.decimal("Re", BigDecimal.ZERO));
    builder.set(Keys.IM, fields.decimal("Im", BigDecimal.ZERO));
    builder.setZoom(fields.decimal("Zoom", BigDecimal.ONE));
  }

  private static void readBailout(NamedValues fields, SceneBuilder builder) {
    int preset =
        fields.whole("BailoutRadiusPreset", fields.whole("SmoothMethod", 0, 0, CUSTOM), 0, CUSTOM);
    double radius =
        switch (preset) {
          case 0 -> 10_000;
          case 1 -> 2;
          case 2 -> Math.pow(2, 1.0 / (KfFormula.power(fields) - 1));
          default -> fields.number("BailoutRadiusCustom", 2);
        };
    builder.set(Keys.MAX_RADIUS, BigDecimal.valueOf(radius));
    int norm = fields.whole("BailoutNormPreset", EUCLIDEAN, 0, CUSTOM);
    boolean isRound =
        norm == EUCLIDEAN || norm == CUSTOM && fields.number("BailoutNormCustom", 2) == 2;
    builder.noteUnsupported(
        !isRound || fields.number("real", 1) != 1 || fields.number("imag", 1) != 1,
        "a bailout that is not a circle (BailoutNormPreset, real, imag)");
  }

  /** KF's imaginary axis points down unless it says otherwise, so the view is reflected. */
  private static void readShape(NamedValues fields, SceneBuilder builder) {
    double rotation = fields.number("RotateAngle", 0);
    double stretch = fields.number("StretchAmount", 0);
    boolean isUp = fields.isOn("ImagPointsUp");
    builder.setShape(rotation, !isUp, stretch, fields.number("StretchAngle", 0));
    if ((rotation != 0 ? 1 : 0) + (stretch != 0 ? 1 : 0) + (isUp ? 1 : 0) > 1) {
      builder.notice(
          "The file combines rotation, stretch or ImagPointsUp, which programs apply in different"
              + " orders. The place is right, but the view may be turned or skewed differently.");
    }
    builder.noteUnsupported(
        !fields.has("RotateAngle")
            && (fields.number("Rotate", 0) != 0 || fields.number("Ratio", 360) != 360),
        "the old form of rotation and skew (Rotate, Ratio)");
    builder.noteUnsupported(fields.isOn("ExponentialMap"), "an exponential map");
  }
}
