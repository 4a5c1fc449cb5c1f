package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Variable;
import montel.kernel.simd.KernelRun;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.codegen.PerturbedKernel;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/**
 * One point's way through a program, computed in big floats a step at a time and laid out for a
 * kernel. Its memory lasts while anything {@link #retain retains} it.
 */
public final class ReferenceOrbit {
  /** The rows of a loop at first, and the bytes of all loops at most. */
  private static final int SHORT_ROWS = 200_000;

  private static final int LONG_BYTES = 256 << 20;
  private static final int ROWS_PER_COPY = 16;

  public final PerturbedKernel kernel;
  public final ReferenceSpec demand;
  public final BigComplex point;

  private final WasmHost host;
  private final Setup setup;
  private final BigArithmetic math;
  private final List<OrbitTable> tracks = new ArrayList<>();
  private final SegmentInterpreter<BigComplex> course;
  private final Map<Variable, FloatExpComplex> shared = new HashMap<>();
  private final Map<Variable, Double> landmarks = new HashMap<>();
  private final List<Integer> allocations = new ArrayList<>();
  private Cutoff cutoff;
  private Runnable step = this::pass;
  private long passes;
  private long longestLoop;
  private long cutAt = Long.MAX_VALUE;
  private boolean wasSpent;
  private int lostBits;
  private int bytes;
  private int users;

  public ReferenceOrbit(
      PerturbedKernel kernel, ReferenceSpec demand, BigComplex point, Setup setup, WasmHost host) {
    this.kernel = kernel;
    this.demand = demand;
    this.point = point;
    this.setup = setup;
    this.host = host;
    math = new BigArithmetic(demand.bits());
    kernel.tables.forEach(table -> tracks.add(new OrbitTable(table)));
    course =
        new SegmentInterpreter<>(math, kernel.plan.legs(), setup, leg -> tracks.get(leg).watched);
    course.start(point);
    cutoff = new Cutoff(math, SHORT_ROWS);
  }

  public boolean isReady() {
    return course.isFinished();
  }

  /** Makes one pass, or does about as much other work. */
  public void step() {
    step.run();
  }

  private void pass() {
    OrbitTable track = tracks.get(course.index());
    if (course.passes() == 0) {
      track.settle(course);
      cutoff = new Cutoff(math, mostRows(track));
    }
    course.evaluate();
    if (course.passes() == 0) {
      track.share(course, shared);
    }
    if (!course.leg().isLoop()) {
      course.advance();
      return;
    }
    passes++;
    boolean ends = course.holds() || course.isSpent();
    boolean isCut = !ends && cutoff.isDue(course);
    track.addPass(course, ends || isCut);
    if (ends || isCut) {
      cutAt = isCut ? Math.min(cutAt, course.passes()) : cutAt;
      finish(track);
    } else {
      course.advance();
    }
  }

  private int mostRows(OrbitTable track) {
    int fitting = LONG_BYTES / Math.max(1, tracks.size() / 2) / Math.max(1, track.bytes(1));
    return demand.isLong() ? fitting : Math.min(SHORT_ROWS, fitting / 2);
  }

  private void finish(OrbitTable track) {
    boolean held = course.holds();
    wasSpent |= !held && course.isSpent();
    longestLoop = Math.max(longestLoop, course.passes() + 1);
    lostBits = Math.max(lostBits, track.sensitivity.lostBits());
    track.finish(course);
    int size = track.bytes(track.rows.size());
    int address = host.allocate(size);
    allocations.add(address);
    bytes += size;
    track.describe(address, landmarks);
    step = () -> copy(track, address, held);
  }

  /** Moves rows to the kernel's memory, from the last. */
  private void copy(OrbitTable track, int address, boolean held) {
    for (int i = 0; i < ROWS_PER_COPY && !track.rows.isEmpty(); i++) {
      double[] row = track.takeRow();
      int start = address + track.bytes(track.rows.size());
      for (int cell = 0; cell < row.length; cell++) {
        host.writeDouble(start + Double.BYTES * cell, row[cell]);
      }
    }
    if (track.rows.isEmpty()) {
      course.leaveLoop(held);
      step = this::pass;
    }
  }

  /** Makes a run of its kernel follow this reference. */
  public void lead(KernelRun run) {
    shared.forEach((variable, value) -> kernel.share(run, variable, value));
    landmarks.forEach((variable, value) -> kernel.share(run, variable, value));
    kernel.share(run, ErrorBound.FLOOR, FloatExpComplex.of(1, 0, demand.floor()));
  }

  /** Whether the program runs the same way from this point in another scene. */
  public boolean agreesWith(Setup other) {
    for (Variable input : kernel.plan.inputs()) {
      Decimal here = setup.input(input);
      if (!here.equals(other.input(input))) {
        return false;
      }
    }
    return other.iterations() == setup.iterations()
        || (isReady() && !wasSpent && longestLoop <= other.iterations());
  }

  /** The bits that tell the pixels apart in the view that it was made for. */
  public int viewDepth() {
    return BigArithmetic.bitsFor(setup.grid().depth());
  }

  /** The passes made so far, in all loops. */
  public long passes() {
    return passes;
  }

  /** Whether a pixel that has made so many passes may have run past an early end. */
  public boolean isCutBefore(double pixelPasses) {
    return cutAt <= pixelPasses;
  }

  /** How many bits closer than at the start the orbit brings neighbouring pixels. */
  public int lostBits() {
    return lostBits;
  }

  public int bytes() {
    return isReady() ? bytes : bytes + tracks.get(course.index()).bytes((int) course.passes());
  }

  public ReferenceOrbit retain() {
    users++;
    return this;
  }

  public void release() {
    if (--users == 0) {
      allocations.forEach(host::free);
    }
  }
}
