package montel.browser;

import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.kernel.Samples;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Setup;

/** Picks the number type for a view. */
final class Samplers {
  Sampler open(Setup setup, boolean shortcuts) {
    Interpreter<Complex> interpreter = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
    Complex centre = setup.grid().centre().round();
    double pixel = setup.grid().pixel().doubleValue();
    return new Sampler() {
      private Points points = new Points(0);
      private Samples results = new Samples(0);
      private int next;

      @Override
      public void begin(Points batch, Samples into) {
        points = batch;
        results = into;
        next = 0;
      }

      @Override
      public boolean advance() {
        for (int end = Math.min(points.size(), next + 16); next < end; next++) {
          interpreter.run(
              setup.program(),
              centre.plus(setup.grid().offset(points.x[next], points.y[next]).times(pixel)));
          results.counts[points.slots[next]] = interpreter.whole(Variable.COUNT);
          results.tags[points.slots[next]] = interpreter.whole(Variable.FLAG);
        }
        return next == points.size();
      }
    };
  }

  boolean allowsFill(Setup setup) {
    return false;
  }
}
