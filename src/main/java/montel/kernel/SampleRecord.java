package montel.kernel;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;
import montel.scene.Samples;

/** The slots in which every kernel, direct or perturbed, hands a finished sample back to Java. */
public final class SampleRecord {
  /**
   * The {@link Variable#RISK} counts in these units in a tag, until a sampler has dealt with it.
   */
  public static final int RISK = Samples.INTERIOR << 1;

  /** A sample's tag in terms of the program's outputs. */
  public static final Expr TAG_FORMULA =
      Variable.FLAG
          .read()
          .plus(Variable.CONVERGED.read().times(Expr.number(Samples.CONVERGED)))
          .plus(
              Variable.COUNT
                  .read()
                  .less(Expr.ONE)
                  .select(Variable.INTERIOR.read().times(Expr.number(Samples.INTERIOR)), Expr.ZERO))
          .plus(Variable.RISK.read().times(Expr.number(RISK)));

  /** The point's index in its batch: a 32-bit integer, which a kernel only carries along. */
  public static final Vec INDEX = Vec.slot("#index");

  /** The count, as a 32-bit integer. */
  static final Vec COUNT = Vec.slot("#out.count");

  /** The tag, as a 32-bit integer. */
  static final Vec TAG = Vec.slot("#out.tag");

  static final Vec SHADE = Vec.slot("#out.shade");
  static final ComplexVec VALUE = ComplexVec.slot("#out.value");

  /** The slots of the sink that finished samples go to. */
  public static final List<Vec> SLOTS = List.of(INDEX, COUNT, TAG, SHADE, VALUE.re(), VALUE.im());

  private SampleRecord() {}

  /** The update of a route into that sink, given the values of the program's output variables. */
  public static Map<Vec, Vec> update(Function<Variable, ComplexVec> outputs) {
    ComplexVec value = outputs.apply(Variable.VALUE);
    return Map.of(
        COUNT,
        outputs.apply(Variable.COUNT).re().toInteger(),
        TAG,
        new VecLowering(outputs).value(TAG_FORMULA).re().toInteger(),
        SHADE,
        outputs.apply(Variable.SHADE).re(),
        VALUE.re(),
        value.re(),
        VALUE.im(),
        value.im());
  }
}
