package montel.perturbation.codegen;

import java.util.HashMap;
import java.util.Map;
import montel.ir.Variable;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Vec;
import montel.number.FloatExpComplex;

/** Values that all pixels share, by their places in one kernel. */
public final class Uniforms {
  public final Map<Integer, Double> byPlace = new HashMap<>();

  private final Kernel kernel;
  private final boolean isWide;

  Uniforms(Kernel kernel, boolean isWide) {
    this.kernel = kernel;
    this.isWide = isWide;
  }

  /** A value that is floatexp in a wide kernel. */
  public Uniforms put(Variable variable, FloatExpComplex value) {
    RecordLayout.share(this::put, variable, value, isWide);
    return this;
  }

  /** A real that is never floatexp. */
  public Uniforms put(Variable variable, double value) {
    put(RecordLayout.uniform(variable, false).mantissa().re(), value);
    return this;
  }

  private void put(Vec uniform, double value) {
    byPlace.put(kernel.placeOf(uniform), value);
  }

  public void giveTo(KernelRun run) {
    byPlace.forEach(run::setAt);
  }
}
