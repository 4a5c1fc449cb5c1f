package montel.perturbation;

import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
import montel.kernel.Sampler;
import montel.number.BigComplex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;

/** Computes each pixel as an {@link ExactPoint}: slow, and right for any script. */
public final class ExactSampler implements Sampler {
  private final Grid grid;
  private final ExactPoint exact;
  private final String reason;
  private Points points = new Points(0);
  private Samples results = new Samples(0);
  private int next;
  private boolean started;

  /** The bits are the first to try. The reason completes "because …". */
  ExactSampler(Setup setup, int startBits, String reason) {
    this.reason = reason;
    grid = setup.grid();
    exact = new ExactPoint(setup, MeasuredProgram.program(setup), startBits);
  }

  /** For a picture that is asked to be exact. */
  public static ExactSampler of(Setup setup) {
    return new ExactSampler(setup, ExactPoint.startBits(setup), "an exact picture was asked for");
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
        exact.start(grid.point(points.x[next], points.y[next]));
      }
      started = !exact.advance();
      if (!started) {
        deliver(points.slots[next++], exact.result());
      }
    }
    return next == points.size();
  }

  private void deliver(int slot, Interpreter<BigComplex> run) {
    BigComplex value = run.get(Variable.VALUE);
    results.counts[slot] = run.whole(Variable.COUNT);
    results.tags[slot] = (int) run.evaluate(SampleRecord.TAG_FORMULA).re().toDouble();
    results.shades[slot] = (float) run.get(Variable.SHADE).re().toDouble();
    results.re[slot] = (float) value.re().toDouble();
    results.im[slot] = (float) value.im().toDouble();
  }

  @Override
  public String status() {
    return "Slow: computing pixel by pixel with " + exact.bits() + " bits, because " + reason + ".";
  }
}
