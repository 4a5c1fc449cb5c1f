package montel.perturbation;

import java.util.List;
import montel.ir.Variable;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.number.BigComplex;
import montel.perturbation.algebra.Segmenter;
import montel.perturbation.reference.SegmentInterpreter;
import montel.scene.Samples;
import montel.scene.Setup;

/** Runs the program for each pixel in big floats: slow, and right for any script. */
final class ExactSampler implements Sampler {
  private final BigGrid view;
  private final SegmentInterpreter<BigComplex> course;
  private final String reason;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private int next;
  private boolean started;

  /** The reason completes "because …". */
  ExactSampler(Setup setup, int bits, String reason) {
    this.reason = reason;
    view = new BigGrid(setup.grid(), bits);
    course =
        new SegmentInterpreter<>(
            view.math, Segmenter.of(MeasuredProgram.program(setup)), setup, leg -> List.of());
  }

  int bits() {
    return view.math.bits();
  }

  @Override
  public void begin(Points batch, Samples into) {
    points = batch;
    results = into;
    next = 0;
    started = false;
  }

  @Override
  public boolean advance() {
    for (TimeSlice slice = new TimeSlice(); next < points.size() && slice.hasTime(); ) {
      if (!started) {
        course.start(view.pointAt(view.grid.offset(points.x[next], points.y[next])));
      }
      course.evaluate();
      course.advance();
      started = !course.isFinished();
      if (!started) {
        deliver(points.slots[next++]);
      }
    }
    return next == points.size();
  }

  private void deliver(int slot) {
    results.counts[slot] = (int) output(Variable.COUNT);
    results.tags[slot] =
        (int) (output(Variable.FLAG) + output(Variable.SETTLED) * Samples.CONVERGED);
    results.shades[slot] = (float) output(Variable.SHADE);
    results.re[slot] = (float) output(Variable.VALUE);
    results.im[slot] = (float) course.get(Variable.VALUE).im().toDouble();
  }

  private double output(Variable variable) {
    return course.get(variable).re().toDouble();
  }

  @Override
  public String status() {
    return "Slow: computing pixel by pixel with " + bits() + " bits, because " + reason + ".";
  }
}
