package montel.kernel;

import montel.ir.CycleMeasure;
import montel.ir.DistanceMeasure;
import montel.ir.Program;
import montel.ir.Recent;
import montel.ir.SmoothMeasure;
import montel.scene.Measure;
import montel.scene.Setup;

/** A scene's program with what its colouring measures: it assigns SHADE and SETTLED too. */
public final class Measured {
  private static final Recent<Variant, Program> PROGRAMS = new Recent<>(8);

  private record Variant(Program program, Measure measure) {}

  private Measured() {}

  public static Program program(Setup setup) {
    return PROGRAMS.get(new Variant(setup.program(), setup.measure()), Measured::derive);
  }

  private static Program derive(Variant variant) {
    Program smooth = SmoothMeasure.apply(variant.program);
    return switch (variant.measure) {
      case COUNT -> smooth;
      case DISTANCE -> DistanceMeasure.apply(smooth);
      case PERIOD, CYCLE -> CycleMeasure.apply(smooth, CycleMeasure.LANDMARK);
      case MULTIPLIER -> CycleMeasure.apply(smooth, CycleMeasure.MULTIPLIER);
    };
  }
}
