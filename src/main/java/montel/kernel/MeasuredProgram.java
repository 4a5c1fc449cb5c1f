package montel.kernel;

import montel.base.LruCache;
import montel.ir.Program;
import montel.ir.pass.CycleMeasure;
import montel.ir.pass.DistanceMeasure;
import montel.ir.pass.SmoothMeasure;
import montel.scene.Measure;
import montel.scene.Setup;

/** A scene's program with what its colouring measures: it assigns SHADE and CONVERGED too. */
public final class MeasuredProgram {
  private static final LruCache<MeasureKey, Program> PROGRAMS = new LruCache<>(8);

  private record MeasureKey(Program program, Measure measure) {}

  private MeasuredProgram() {}

  public static Program program(Setup setup) {
    return PROGRAMS.get(new MeasureKey(setup.program(), setup.measure()), MeasuredProgram::derive);
  }

  private static Program derive(MeasureKey variant) {
    Program smooth = SmoothMeasure.apply(variant.program);
    return switch (variant.measure) {
      case COUNT -> smooth;
      case DISTANCE -> DistanceMeasure.apply(smooth);
      case PERIOD, CYCLE -> CycleMeasure.apply(smooth, CycleMeasure.LANDMARK);
      case MULTIPLIER -> CycleMeasure.apply(smooth, CycleMeasure.MULTIPLIER);
    };
  }
}
