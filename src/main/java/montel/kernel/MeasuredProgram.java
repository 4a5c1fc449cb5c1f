package montel.kernel;

import montel.base.LruCache;
import montel.ir.Program;
import montel.ir.bounds.CheckedProgram;
import montel.ir.pass.CycleMeasure;
import montel.ir.pass.DistanceMeasure;
import montel.ir.pass.SmoothMeasure;
import montel.ir.pass.Unrolling;
import montel.scene.Measure;
import montel.scene.Setup;

/** A scene's program with what its colouring measures: it assigns SHADE and CONVERGED too. */
public final class MeasuredProgram {
  private static final LruCache<MeasureKey, Program> PROGRAMS = new LruCache<>(24);

  private record MeasureKey(Program program, Measure measure, Check check) {}

  private enum Check {
    NONE,
    OVERFLOW,
    ERRORS
  }

  private MeasuredProgram() {}

  public static Program program(Setup setup) {
    return program(setup, Check.NONE);
  }

  /** For the perturbed kernel, which measures cycles by itself. */
  public static Program withoutCycles(Setup setup) {
    Measure measure = setup.measure().isOfCycles() ? Measure.COUNT : setup.measure();
    return PROGRAMS.get(
        new MeasureKey(setup.program(), measure, Check.NONE), MeasuredProgram::derive);
  }

  /** For the fast kernel: see {@link CheckedProgram#checkingOverflow}. */
  public static Program checkingOverflow(Setup setup) {
    return program(setup, Check.OVERFLOW);
  }

  /** As a {@link CheckedProgram}. What is measured only colours a pixel, so it is not checked. */
  public static Program checked(Setup setup) {
    return program(setup, Check.ERRORS);
  }

  private static Program program(Setup setup, Check check) {
    return PROGRAMS.get(
        new MeasureKey(setup.program(), setup.measure(), check), MeasuredProgram::derive);
  }

  private static Program derive(MeasureKey variant) {
    Program smooth =
        SmoothMeasure.apply(
            switch (variant.check) {
              case NONE -> variant.program;
              case OVERFLOW -> CheckedProgram.checkingOverflow(variant.program);
              case ERRORS -> CheckedProgram.of(Unrolling.forBounds(variant.program));
            });
    return switch (variant.measure) {
      case COUNT -> smooth;
      case DISTANCE -> DistanceMeasure.apply(smooth);
      case PERIOD, CYCLE -> CycleMeasure.apply(smooth, CycleMeasure.LANDMARK);
      case MULTIPLIER -> CycleMeasure.apply(smooth, CycleMeasure.MULTIPLIER);
    };
  }
}
