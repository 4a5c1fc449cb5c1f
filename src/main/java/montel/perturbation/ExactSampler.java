package montel.perturbation;

import montel.ir.Interpreter;
import montel.ir.Program;
import montel.ir.Variable;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
import montel.kernel.Sampler;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.scene.Samples;
import montel.scene.Setup;

/** Runs the program for each pixel in big floats: slow, and right for any script. */
final class ExactSampler implements Sampler {
  private final BigGrid view;
  private final Program program;
  private final Interpreter<BigComplex> interpreter;
  private final String reason;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private int next;
  private boolean started;

  /** The reason completes "because …". */
  ExactSampler(Setup setup, int bits, String reason) {
    this.reason = reason;
    view = new BigGrid(setup.grid(), bits);
    program = MeasuredProgram.program(setup);
    interpreter = new Interpreter<>(view.math, setup.inputs());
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
        interpreter.start(program, view.pointAt(view.grid.offset(points.x[next], points.y[next])));
      }
      interpreter.step();
      started = !interpreter.isFinished();
      if (!started) {
        deliver(points.slots[next++]);
      }
    }
    return next == points.size();
  }

  private void deliver(int slot) {
    Complex value = view.math.round(interpreter.get(Variable.VALUE));
    results.counts[slot] = interpreter.whole(Variable.COUNT);
    results.tags[slot] = (int) interpreter.evaluate(SampleRecord.TAG_FORMULA).re().toDouble();
    results.shades[slot] = (float) interpreter.get(Variable.SHADE).re().toDouble();
    results.re[slot] = (float) value.re();
    results.im[slot] = (float) value.im();
  }

  @Override
  public String status() {
    return "Slow: computing pixel by pixel with " + bits() + " bits, because " + reason + ".";
  }
}
