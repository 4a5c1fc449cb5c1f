package montel.perturbation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.Remedy;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceOrbit;
import montel.perturbation.reference.ReferenceSpec;
import montel.scene.Samples;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Computes points as offsets from references. The glitches of each round go to the next, which
 * takes the first of these steps that applies:
 *
 * <ol>
 *   <li>the same reference with more rows, or in floatexp, if a glitch asks for that;
 *   <li>a strict round, in which pixels go direct late;
 *   <li>the same reference with twice the bits, if a glitch asks for that;
 *   <li>another known reference;
 *   <li>a new reference at one of the glitches (Pauldelbrot's method);
 *   <li>big floats for each pixel.
 * </ol>
 */
final class PerturbedSampler implements Sampler {
  /** It only ends a search that gets nowhere: a view seldom takes more than a few. */
  private static final int MAX_NEW_REFERENCES = 48;

  /** A reference costs about as much as this many exact pixels. */
  private static final int PIXELS_PER_REFERENCE = 2;

  /** After so many new references in a row that have not paid for themselves, the rest is exact. */
  private static final int MAX_FRUITLESS = 4;

  private final PerturbedProgram program;
  private final Setup setup;
  private final boolean shortcuts;
  private final BigGrid view;
  private final ReferencePicker references;
  private final Map<PerturbedKernel, PerturbedRun> runs = new HashMap<>();
  private final Set<ReferenceOrbit> tried = new HashSet<>();
  private final Handoff handoff = new Handoff();
  private Activity phase = Activity.DONE;

  /** The reference of the present round, which is retained for it. */
  private ReferenceOrbit reference;

  private ReferenceProgress progress = new ReferenceProgress(0, 0);
  private int version;
  private boolean isStrict;
  private Points pending = new Points(0);
  private Samples results = new Samples(0);
  private int batchSize;
  private int added;
  private int fruitless;
  private @Nullable ExactSampler exact;
  private int exactPixels;

  private enum Activity {
    REFERENCE,
    ROUND,
    EXACT,
    DONE
  }

  PerturbedSampler(
      PerturbedProgram program, Setup setup, boolean shortcuts, ReferenceCache shared) {
    this.program = program;
    this.setup = setup;
    this.shortcuts = shortcuts;
    view = new BigGrid(setup.grid(), ReferenceSpec.of(BigGrid.depth(setup.grid())).bits());
    references = new ReferencePicker(program, setup, view, shared);
    reference = references.first().retain();
  }

  @Override
  public void begin(Points batch, Samples into) {
    pending = batch;
    batchSize = batch.size();
    results = into;
    added = 0;
    fruitless = 0;
    tried.clear();
    follow(references.first(), false);
  }

  private void follow(ReferenceOrbit next, boolean strictly) {
    next.retain();
    reference.release();
    reference = next;
    reference.extend(setup.iterations(), false);
    progress = new ReferenceProgress(reference.iterations(), System.nanoTime());
    tried.add(next);
    isStrict = strictly;
    phase = pending.size() == 0 ? Activity.DONE : Activity.REFERENCE;
  }

  @Override
  public boolean advance() {
    for (TimeSlice slice = new TimeSlice();
        phase != Activity.DONE && !isWaiting() && slice.hasTime(); ) {
      // Another picture may have extended the reference, and moved its tables.
      if (phase == Activity.REFERENCE
          || (phase == Activity.ROUND && version != reference.version())) {
        prepare();
      } else if (phase == Activity.ROUND && run().advance()) {
        nextRound(run().glitches());
      } else if (phase == Activity.EXACT && exact().advance()) {
        phase = Activity.DONE;
      }
    }
    return phase == Activity.DONE;
  }

  private void prepare() {
    if (reference.isReady()) {
      version = reference.version();
      run().begin(reference, isStrict ? Handoff.STRICT : handoff.usual(), pending, results);
      phase = Activity.ROUND;
    } else {
      reference.step();
      phase = Activity.REFERENCE;
    }
  }

  private void nextRound(Glitches glitches) {
    int delivered = pending.size() - glitches.points.size();
    pending = glitches.points;
    if (isStrict) {
      handoff.adapt(delivered, batchSize);
    }
    if (2 * delivered > batchSize) {
      references.promote(reference);
    }
    fruitless = delivered > PIXELS_PER_REFERENCE ? 0 : fruitless;
    ReferenceOrbit next = pending.size() == 0 ? reference : withMoreReach(glitches.remedies);
    if (next != null || !isStrict) {
      follow(next != null ? next : reference, next == null);
      return;
    }
    next = glitches.remedies.contains(Remedy.MORE_BITS) ? references.refined(reference) : null;
    next = next != null ? next : references.other(tried);
    if (next == null && added < MAX_NEW_REFERENCES && fruitless++ < MAX_FRUITLESS) {
      int chosen = (pending.size() / 2 + added++) % pending.size();
      next = references.at(pending.x[chosen], pending.y[chosen], references.first().spec);
    }
    if (next != null) {
      follow(next, false);
    } else {
      exactPixels += pending.size();
      exact().begin(pending, results);
      phase = Activity.EXACT;
    }
  }

  private @Nullable ReferenceOrbit withMoreReach(Set<Remedy> remedies) {
    if (remedies.contains(Remedy.MORE_ROWS) && reference.extend(setup.iterations(), true)) {
      return reference;
    }
    return remedies.contains(Remedy.FLOATEXP) ? references.widened(reference) : null;
  }

  private PerturbedRun run() {
    return runs.computeIfAbsent(
        reference.kernel, kernel -> new PerturbedRun(kernel, setup, view, shortcuts, program.host));
  }

  private ExactSampler exact() {
    if (exact == null) {
      String reason =
          reference.isOutOfMemory()
              ? "a reference orbit for them would pass the limit of "
                  + (ReferenceOrbit.MAX_BYTES >> 20)
                  + " MB"
              : "these pixels stray from every reference orbit";
      exact = new ExactSampler(setup, reference.spec.bits(), reason);
    }
    return exact;
  }

  /** How many references the last batch has added. */
  int addedReferences() {
    return added;
  }

  /** How many points no reference has served. */
  int exactPixels() {
    return exactPixels;
  }

  @Override
  public boolean isWaiting() {
    return phase != Activity.DONE && phase != Activity.EXACT && reference.isWaiting();
  }

  @Override
  public String status() {
    if (phase == Activity.REFERENCE && !reference.isReady()) {
      return progress.describe(reference.iterations(), setup.iterations(), System.nanoTime());
    }
    return phase == Activity.EXACT ? exact().status() : "";
  }

  @Override
  public void close() {
    runs.values().forEach(PerturbedRun::close);
    reference.release();
    references.close();
  }
}
