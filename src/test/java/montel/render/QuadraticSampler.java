package montel.render;

import montel.ir.Variable;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.script.Plane;

/** A plain loop for z² + c, quick enough for high limits on the JVM. It counts its iterations. */
final class QuadraticSampler implements Sampler {
  Setup setup;
  boolean findsInterior;
  long iterations;

  @Override
  public void begin(Points points, Samples results) {
    Grid grid = setup.grid();
    Complex centre = grid.centre().round();
    Complex chosen = setup.input(Variable.PARAMETER).round();
    double pixel = grid.pixel().doubleValue();
    for (int i = 0; i < points.size(); i++) {
      Complex point = centre.plus(grid.offset(points.x[i], points.y[i]).times(pixel));
      boolean isJulia = setup.plane() == Plane.DYNAMICAL;
      int count = count(isJulia ? point : new Complex(0, 0), isJulia ? chosen : point);
      results.counts[points.slots[i]] = Math.max(0, count);
      results.tags[points.slots[i]] = count < 0 ? Samples.INTERIOR : 0;
    }
  }

  /** −1 for an orbit that has returned to within its rounding. */
  private int count(Complex start, Complex c) {
    double x = start.re();
    double y = start.im();
    double markX = 9;
    double markY = 9;
    for (int n = 1; n <= setup.iterations(); n++) {
      iterations++;
      double next = x * x - y * y + c.re();
      y = 2 * x * y + c.im();
      x = next;
      if (x * x + y * y > 16) {
        return n;
      } else if (findsInterior && Math.abs(x - markX) + Math.abs(y - markY) < 1e-14) {
        return -1;
      } else if ((n & (n - 1)) == 0) {
        markX = x;
        markY = y;
      }
    }
    return 0;
  }

  @Override
  public boolean advance() {
    return true;
  }
}
