package montel.perturbation.codegen;

import java.util.List;
import montel.ir.Type;
import montel.ir.Variable;

/** What a perturbed kernel keeps beside the program's own variables. */
public final class PixelFields {
  /** A pixel's position as seen from the reference, in pixel widths. */
  public static final Variable PLACE = Variable.local("#place", Type.COMPLEX);

  /** The ordinal of the {@link Remedy} that would help the pixel, should it prove a glitch. */
  public static final Variable REMEDY = real("#remedy");

  /** The iterations that the pixel has made in its present loop. */
  static final Variable MADE = real("#made");

  /** The row of the reference that its offsets are from, in bytes into the table. */
  static final Variable ROW = real("#row");

  /** It goes direct once 1 + |z| is at most this many of its tangents. */
  static final Variable HANDOFF = real("#handoff");

  /** The iteration at which it last changed form. It must make one before it changes again. */
  static final Variable CONVERTED_AT = real("#convertedAt");

  /** The iterations from which it may go back to batches, after one was taken back. */
  static final Variable BATCH_FROM = real("#batchFrom");

  /** 1 once an attracting cycle has been shown. */
  static final Variable IS_INTERIOR = real("#isInterior");

  /** Whether its lane stays in the stage. */
  static final Variable AGAIN = truth("#again");

  /** Whether its next iteration meets the loop's condition. */
  static final Variable HOLDS = truth("#holds");

  static final Variable IS_GLITCH = truth("#isGlitch");

  /** In a BLA step: the invariants' offset in pixels. */
  static final Variable INVARIANTS_IN_PIXELS = real("#invariantsInPixels");

  /**
   * In a BLA step: the relative error that is allowed, its reciprocal, and the one that the step
   * has.
   */
  static final Variable BLA_TOLERANCE = real("#blaTolerance");

  static final Variable BLA_STRICTNESS = real("#blaStrictness");
  static final Variable BLA_ERROR = real("#blaError");

  /** Ratios that scale a floatexp mantissa as they are: one that underflows was negligible. */
  static final List<Variable> RATIOS =
      List.of(INVARIANTS_IN_PIXELS, BLA_TOLERANCE, BLA_STRICTNESS, BLA_ERROR);

  /** Of a run: a pixel's narrowest extent, in pixel widths. It is below 1 in a stretched view. */
  public static final Variable FINEST = input("#finest");

  /** Of a run: each pixel's first {@link #HANDOFF}. */
  public static final Variable FIRST_HANDOFF = input("#firstHandoff");

  /** Of a run: 1 if it looks for attracting cycles, else 0. */
  public static final Variable SEEKS_CYCLES = input("#seeksCycles");

  /** Of a run: the reference's own error in an iteration, beside a value of size 1. */
  public static final Variable FLOOR = input("#floor");

  private PixelFields() {}

  static Variable real(String name) {
    return Variable.local(name, Type.REAL);
  }

  static Variable truth(String name) {
    return Variable.local(name, Type.TRUTH);
  }

  private static Variable input(String name) {
    return Variable.input(name, Type.REAL);
  }
}
