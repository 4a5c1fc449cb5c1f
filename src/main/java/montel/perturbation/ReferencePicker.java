package montel.perturbation;

import java.util.List;
import java.util.Set;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceOrbit;
import montel.perturbation.reference.ReferenceSpec;
import montel.perturbation.reference.ViewScale;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Finds and makes the references of one view. It retains each one that it hands out, for a while.
 */
final class ReferencePicker {
  private static final int MAX_KEPT = 16;

  /** A reference made for a much deeper view is slower than a new one. */
  private static final int MAX_EXCESS_BITS = 200;

  /** A critical point of order n takes n times the view's bits. */
  private static final int MAX_BITS_PER_DEPTH = 64;

  private final PerturbedProgram program;
  private final Setup setup;
  private final BigGrid view;
  private final ViewScale scale;
  private final int depth;
  private final ReferenceCache shared;
  private final ReferenceCache own = new ReferenceCache(MAX_KEPT, ReferenceOrbit.MAX_BYTES);
  private ReferenceOrbit first;

  /** The shared cache outlasts the view. */
  ReferencePicker(PerturbedProgram program, Setup setup, BigGrid view, ReferenceCache shared) {
    this.program = program;
    this.setup = setup;
    this.view = view;
    this.shared = shared;
    scale = ViewScale.of(setup.grid(), BigGrid.stretch(setup.grid()));
    depth = BigGrid.depth(setup.grid());
    List<ReferenceOrbit> known = shared.references().stream().filter(this::serves).toList();
    Decimal centre = setup.grid().centre();
    first =
        known.isEmpty()
            ? create(
                view.pointAt(Complex.ZERO),
                ReferenceSpec.of(depth),
                centre.re() + " " + centre.im())
            : known.get(0);
    first.retain();
    known.forEach(own::put);
    keep(first);
  }

  private boolean serves(ReferenceOrbit reference) {
    double zoom = reference.view.pixel() - scale.pixel();
    return program.owns(reference)
        && ReferenceSpec.of(depth - (int) zoom).resolves(depth)
        && reference.spec.resolves(depth)
        && -zoom < MAX_EXCESS_BITS
        && reference.agreesWith(setup)
        && view.isNear(reference.point);
  }

  /** The reference that a batch starts with. */
  ReferenceOrbit first() {
    return first;
  }

  /** The newest reference that is not among these. */
  @Nullable ReferenceOrbit other(Set<ReferenceOrbit> tried) {
    return own.references().stream()
        .filter(reference -> !tried.contains(reference))
        .findFirst()
        .orElse(null);
  }

  /** Lets a reference that has served most of a batch go first from now on. */
  void promote(ReferenceOrbit better) {
    ReferenceOrbit former = first;
    first = better.retain();
    former.release();
    shared.put(better);
  }

  /** The same point in floatexp; null if it is that already. */
  @Nullable ReferenceOrbit widened(ReferenceOrbit reference) {
    return reference.spec.isWide() ? null : again(reference, reference.spec.widened());
  }

  /** The same point with twice the bits; null if that would be too many. */
  @Nullable ReferenceOrbit refined(ReferenceOrbit reference) {
    ReferenceSpec finer = reference.spec.deepened(reference.spec.depth() + reference.spec.bits());
    boolean isWorthIt =
        !finer.equals(reference.spec)
            && finer.depth() <= MAX_BITS_PER_DEPTH * ReferenceSpec.of(depth).bits();
    return isWorthIt ? again(reference, finer) : null;
  }

  private ReferenceOrbit again(ReferenceOrbit reference, ReferenceSpec spec) {
    for (ReferenceOrbit known : own.references()) {
      if (known.point == reference.point && known.spec.covers(spec)) {
        return known;
      }
    }
    return keep(create(reference.point, spec, reference.centre));
  }

  /**
   * A new reference at a position of the grid. It is not cut off at a period, so it serves its own
   * pixel.
   */
  ReferenceOrbit at(double x, double y, ReferenceSpec spec) {
    return keep(create(view.pointAt(setup.grid().offset(x, y)), spec, ""));
  }

  private ReferenceOrbit keep(ReferenceOrbit reference) {
    own.put(reference);
    shared.put(reference);
    shared.put(first);
    return reference;
  }

  private ReferenceOrbit create(BigComplex point, ReferenceSpec spec, String centre) {
    return new ReferenceOrbit(
        program.kernel(spec.isWide()), spec, point, centre, scale, setup, program.exchange);
  }

  void close() {
    // The references have grown since they were put there, and this applies the cache's limit.
    shared.put(first);
    first.release();
    own.removeIf(reference -> true);
  }
}
