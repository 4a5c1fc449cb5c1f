package montel.deep;

import java.util.ArrayList;
import java.util.List;
import montel.deep.reference.Demand;
import montel.deep.reference.Reference;
import montel.deep.reference.Shelf;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.scene.Setup;

/** Finds and makes the references of one view, and learns what they must offer. */
final class References {
  private static final int MOST_KEPT = 16;
  private static final long MOST_BYTES = 300 << 20;

  /** A reference made for a much deeper view is slower than a new one. */
  private static final int MOST_EXCESS_BITS = 200;

  /** The depth may be doubled so often for pixels that are starved. */
  private static final int MOST_DOUBLINGS = 4;

  private final Workshop workshop;
  private final Setup setup;
  private final Shelf shared;
  private final Shelf further = new Shelf(MOST_KEPT, MOST_BYTES);
  private final int depth;
  private Demand demand;
  private int doublings;
  private Reference first;

  /** The shared shelf outlasts the view. */
  References(Workshop workshop, Setup setup, View view, Shelf shared) {
    this.workshop = workshop;
    this.setup = setup;
    this.shared = shared;
    depth = View.depth(setup.grid());
    demand = Demand.of(depth);
    List<Reference> known = new ArrayList<>(shared.references());
    known.removeIf(reference -> !serves(reference, view));
    first = known.isEmpty() ? create(view.pointAt(Complex.ZERO)) : known.remove(known.size() - 1);
    first.retain();
    known.forEach(further::put);
    shared.put(first);
  }

  private boolean serves(Reference reference, View view) {
    return reference.kernel.plan == workshop.plan
        && isPrecise(reference)
        && reference.viewDepth() < depth + MOST_EXCESS_BITS
        && reference.agreesWith(setup)
        && view.isNear(reference.point);
  }

  /** Whether it resolves this view's pixels, as far as it has been computed. */
  boolean isPrecise(Reference reference) {
    return reference.demand.resolves(depth + reference.lostBits());
  }

  Reference first() {
    return first;
  }

  /** The first, then the others from the newest. */
  List<Reference> all() {
    List<Reference> all = new ArrayList<>();
    further.references().forEach(reference -> all.add(0, reference));
    all.removeIf(reference -> reference == first || !isPrecise(reference));
    all.add(0, first);
    return all;
  }

  /** Lets a reference that has served most of a batch go first from now on. */
  void promote(Reference better) {
    if (better != first) {
      Reference former = first;
      first = better.retain();
      further.put(former);
      former.release();
      shared.put(better);
    }
  }

  Demand demand() {
    return demand;
  }

  /** Starts again, at the same point, a reference that turned out not to be precise. */
  Reference refine(Reference coarse) {
    demand = demand.deepened(Math.max(depth + coarse.lostBits(), coarse.demand.depth() * 5 / 4));
    Reference fine = create(coarse.point);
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
  boolean learn(Reference used, Verdicts verdicts) {
    Demand before = demand;
    if (used.isCutBefore(verdicts.mostPasses)) {
      demand = demand.lengthened();
    }
    if (verdicts.starved && used.demand.resolves(demand.depth()) && doublings < MOST_DOUBLINGS) {
      demand = demand.deepened(2 * used.demand.depth());
      demand = doublings++ > 0 ? demand.widened() : demand;
    }
    return !demand.equals(before);
  }

  /** Adds a reference at a position of the grid. */
  Reference add(double x, double y) {
    Reference reference =
        create(new View(setup.grid(), demand.bits()).pointAt(setup.grid().offset(x, y)));
    keep(reference);
    return reference;
  }

  private void keep(Reference reference) {
    further.put(reference);
    shared.put(reference);
  }

  private Reference create(BigComplex point) {
    return new Reference(workshop.kernel(demand.isWide()), demand, point, setup, workshop.host);
  }

  void close() {
    first.release();
    further.clear();
  }
}
