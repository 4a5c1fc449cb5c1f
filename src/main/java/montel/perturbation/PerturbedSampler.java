package montel.perturbation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceOrbit;
import montel.perturbation.reference.ReferenceSpec;
import montel.scene.Samples;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Computes points as offsets from references, each of which gets a hasty round and a strict one.
 * What a round leaves in doubt goes to the next: with each known reference, then with new ones
 * chosen among the doubted. Whatever is left after that is computed exactly.
 */
final class PerturbedSampler implements Sampler {
  private static final int MAX_NEW_REFERENCES = 48;

  /** A reference costs about as much as this many exact pixels. */
  private static final int PIXELS_PER_REFERENCE = 3;

  private static final int MAX_FRUITLESS = 4;

  private final KernelCache workshop;
  private final Setup setup;
  private final boolean shortcuts;
  private final BigGrid view;
  private final ReferencePicker references;
  private final Map<PerturbedKernel, PerturbedRun> rounds = new HashMap<>();
  private final List<ReferenceOrbit> untried = new ArrayList<>();
  private Phase phase = Phase.DONE;
  private ReferenceOrbit reference;
  private boolean hasty;
  private Points pending = new Points(0);
  private Samples results = new Samples(0);
  private int batchSize;
  private int added;
  private int fruitless;
  private @Nullable ExactSampler exact;
  private int exactPixels;

  private enum Phase {
    REFERENCE,
    ROUND,
    EXACT,
    DONE
  }

  PerturbedSampler(KernelCache workshop, Setup setup, boolean shortcuts, ReferenceCache shared) {
    this.workshop = workshop;
    this.setup = setup;
    this.shortcuts = shortcuts;
    view = new BigGrid(setup.grid(), ReferenceSpec.of(BigGrid.depth(setup.grid())).bits());
    references = new ReferencePicker(workshop, setup, view, shared);
    reference = references.first();
  }

  @Override
  public void begin(Points batch, Samples into) {
    pending = batch;
    batchSize = batch.size();
    results = into;
    added = 0;
    fruitless = 0;
    untried.clear();
    untried.addAll(references.all());
    follow(untried.remove(0), true);
  }

  private void follow(ReferenceOrbit next, boolean hastily) {
    reference = next;
    hasty = hastily;
    phase = pending.size() == 0 ? Phase.DONE : Phase.REFERENCE;
  }

  @Override
  public boolean advance() {
    for (TimeSlice slice = new TimeSlice(); phase != Phase.DONE && slice.hasTime(); ) {
      if (phase == Phase.REFERENCE) {
        prepare();
      } else if (phase == Phase.ROUND && rounds().advance()) {
        judge(rounds().verdicts());
      } else if (phase == Phase.EXACT && exact().advance()) {
        phase = Phase.DONE;
      }
    }
    return phase == Phase.DONE;
  }

  private void prepare() {
    if (!reference.isReady()) {
      reference.step();
    } else if (references.isPrecise(reference)) {
      rounds().begin(reference, hasty, pending, results);
      phase = Phase.ROUND;
    } else {

      reference = references.refine(reference);
    }
  }

  private void judge(Glitches verdicts) {
    int settled = pending.size() - verdicts.doubted.size();
    pending = verdicts.doubted;
    if (settled > batchSize / 2) {
      references.promote(reference);
    }
    if (references.learn(reference, verdicts) || settled > PIXELS_PER_REFERENCE) {
      fruitless = 0;
    }
    if (pending.size() == 0 || hasty) {
      follow(reference, false);
    } else if (!untried.isEmpty()) {
      follow(untried.remove(0), true);
    } else if (added < MAX_NEW_REFERENCES && fruitless++ < MAX_FRUITLESS) {
      int chosen = (pending.size() / 2 + added++) % pending.size();
      follow(references.add(pending.x[chosen], pending.y[chosen]), true);
    } else {
      exactPixels += pending.size();
      exact().begin(pending, results);
      phase = Phase.EXACT;
    }
  }

  private PerturbedRun rounds() {
    return rounds.computeIfAbsent(
        reference.kernel,
        kernel -> new PerturbedRun(kernel, setup, view, shortcuts, workshop.host));
  }

  private ExactSampler exact() {
    int bits = references.demand().bits();
    if (exact == null || exact.bits() < bits) {
      exact = new ExactSampler(setup, bits, "these pixels stray from every reference orbit");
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
  public String status() {
    if (phase == Phase.REFERENCE && !reference.isReady()) {
      return "Computing a reference orbit: " + reference.passes() + " iterations so far.";
    }
    return phase == Phase.EXACT ? exact().status() : "";
  }

  @Override
  public void close() {
    rounds.values().forEach(PerturbedRun::close);
    references.close();
  }
}
