package montel.perturbation.codegen;

import montel.ir.Type;
import montel.ir.Variable;

/** What a deep kernel keeps beside the program's own variables. */
public final class PixelFields {

  /** Of a pixel: its place as seen from the reference, in pixel widths. */
  public static final Variable PLACE = Variable.local("#place", Type.COMPLEX);

  /** Of a pixel: the passes that it has made in its present loop. */
  public static final Variable PASSES = real("#passes");

  /** Of a pixel: the row of the reference that its offsets are from, in bytes into the table. */
  static final Variable ROW = real("#row");

  /** Of a pixel: the row whose skip it is to try, or 0 for none. */
  static final Variable NODE = real("#node");

  /** Of a pixel: how large its tangent must be, beside its value, to go on in plain doubles. */
  static final Variable THRESHOLD = real("#threshold");

  /** Of a pixel: whether its lane stays in the stage. */
  static final Variable AGAIN = truth("#again");

  /** Of a pixel: whether its pass would be the loop's last. */
  static final Variable ENDS = truth("#ends");

  /** Of a pixel: whether a decision of its pass is in doubt. */
  static final Variable DOUBTS = truth("#doubts");

  /** Of a row: where a pixel is rebased to. */
  public static final Variable HOME = real("#home");

  /** Of a row: the skip that starts just after it. */
  public static final Variable NEXT = real("#next");

  /** Of a row: past this offset, a pixel goes on with a shorter skip than the next. */
  public static final Variable ROUGH = real("#rough");

  public static final Variable NEXT_IF_ROUGH = real("#nextIfRough");

  /** Of a row: below this offset, no decision differs from the reference's and no pole is near. */
  public static final Variable REACH = real("#reach");

  /** Of a row: by what factor the passes to come will shrink a tangent before it grows again. */
  public static final Variable SQUEEZE = real("#squeeze");

  /** Of a skip: the offsets, in the state and the invariants, below which it holds. */
  public static final Variable RADIUS = real("#radius");

  public static final Variable RADIUS_INVARIANT = real("#radiusInvariant");

  /** Of a skip: its passes. */
  public static final Variable LENGTH = real("#length");

  /** Of a skip: the next shorter one with the same start. */
  public static final Variable SHORTER = real("#shorter");

  /** Of a skip: the radius of that shorter one, and the next shorter after it. */
  public static final Variable RADIUS_OF_SHORTER = real("#radiusOfShorter");

  public static final Variable SHORTER_STILL = real("#shorterStill");

  /** Of a run: a pixel's narrowest extent, in pixel widths; below 1 in a stretched view. */
  public static final Variable FINEST = Variable.input("#finest", Type.REAL);

  /** Of a run: each pixel's first {@link #THRESHOLD}. */
  public static final Variable FIRST_THRESHOLD = Variable.input("#firstThreshold", Type.REAL);

  /** Of a run: an orbit that returns no closer than this is no cycle; negative to find none. */
  public static final Variable CYCLE_GAP = Variable.input("#cycleGap", Type.REAL);

  private PixelFields() {}

  static Variable real(String name) {
    return Variable.local(name, Type.REAL);
  }

  static Variable truth(String name) {
    return Variable.local(name, Type.TRUTH);
  }
}
