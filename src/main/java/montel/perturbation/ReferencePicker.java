package montel.perturbation;

import java.util.ArrayList;
import java.util.List;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceOrbit;
import montel.perturbation.reference.ReferenceSpec;
import montel.scene.Setup;

/** Finds and makes the references of one view, and learns what they must offer. */
final class ReferencePicker {
  private static final int MAX_KEPT = 16;
  private static final long MAX_BYTES = 300 << 20;

  /** A reference made for a much deeper view is slower than a new one. */
  private static final int MAX_EXCESS_BITS = 200;

  /** The depth may be doubled so often for pixels that are starved. */
  private static final int MAX_DOUBLINGS = 4;

  private final KernelCache workshop;
  private final Setup setup;
  private final ReferenceCache shared;
  private final ReferenceCache further = new ReferenceCache(MAX_KEPT, MAX_BYTES);
  private final int depth;
  private ReferenceSpec demand;
  private int doublings;
  private ReferenceOrbit first;

  /** The shared shelf outlasts the view. */
  ReferencePicker(KernelCache workshop, Setup setup, BigGrid view, ReferenceCache shared) {
    this.workshop = workshop;
    this.setup = setup;
    this.shared = shared;
    depth = BigGrid.depth(setup.grid());
    demand = ReferenceSpec.of(depth);
    List<ReferenceOrbit> known = new ArrayList<>(shared.references());
    known.removeIf(reference -> !serves(reference, view));
    first = known.isEmpty() ? create(view.pointAt(Complex.ZERO)) : known.remove(known.size() - 1);
    first.retain();
    known.forEach(further::put);
    shared.put(first);
  }

  private boolean serves(ReferenceOrbit reference, BigGrid view) {
    return reference.kernel.plan == workshop.plan
        && isPrecise(reference)
        && reference.viewDepth() < depth + MAX_EXCESS_BITS
        && reference.agreesWith(setup)
        && view.isNear(reference.point);
  }

  /** Whether it resolves this view's pixels, as far as it has been computed. */
  boolean isPrecise(ReferenceOrbit reference) {
    return reference.demand.resolves(depth + reference.lostBits());
  }

  ReferenceOrbit first() {
    return first;
  }

  /** The first, then the others from the newest. */
  List<ReferenceOrbit> all() {
    List<ReferenceOrbit> all = new ArrayList<>();
    further.references().forEach(reference -> all.add(0, reference));
    all.removeIf(reference -> reference == first || !isPrecise(reference));
    all.add(0, first);
    return all;
  }

  /** Lets a reference that has served most of a batch go first from now on. */
  void promote(ReferenceOrbit better) {
    if (better != first) {
      ReferenceOrbit former = first;
      first = better.retain();
      further.put(former);
      former.release();
      shared.put(better);
    }
  }

  ReferenceSpec demand() {
    return demand;
  }

  /** Starts again, at the same point, a reference that turned out not to be precise. */
  ReferenceOrbit refine(ReferenceOrbit coarse) {
    demand = demand.deepened(Math.max(depth + coarse.lostBits(), coarse.demand.depth() * 5 / 4));
    ReferenceOrbit fine = create(coarse.point);
    if (coarse == first) {
      first.release();
      first = fine.retain();
      shared.put(fine);
    } else {
      keep(fine);
    }
    return fine;
  }

  /** Takes the lessons of a round. Returns whether later references will offer more. */
  boolean learn(ReferenceOrbit used, Glitches verdicts) {
    ReferenceSpec before = demand;
    if (used.isCutBefore(verdicts.mostPasses)) {
      demand = demand.lengthened();
    }
    if (verdicts.starved && used.demand.resolves(demand.depth()) && doublings < MAX_DOUBLINGS) {
      demand = demand.deepened(2 * used.demand.depth());
      demand = doublings++ > 0 ? demand.widened() : demand;
    }
    return !demand.equals(before);
  }

  /** Adds a reference at a position of the grid. */
  ReferenceOrbit add(double x, double y) {
    ReferenceOrbit reference =
        create(new BigGrid(setup.grid(), demand.bits()).pointAt(setup.grid().offset(x, y)));
    keep(reference);
    return reference;
  }

  private void keep(ReferenceOrbit reference) {
    further.put(reference);
    shared.put(reference);
  }

  private ReferenceOrbit create(BigComplex point) {
    return new ReferenceOrbit(
        workshop.kernel(demand.isWide()), demand, point, setup, workshop.host);
  }

  void close() {
    first.release();
    further.clear();
  }
}
