package montel.sweep;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Pixel;
import montel.script.Plane;
import montel.sweep.MapFamily.Special;
import montel.sweep.MapFamily.Trait;
import montel.sweep.Solver.Equation;
import montel.sweep.Solver.Preperiodic;
import montel.sweep.Solver.Root;

/**
 * Finds a random view of each {@link Place} in one family. Most start from an anchor: a point that
 * lands on a repelling cycle. Near it there are minibrots and preimages of every point at every
 * depth, with about the least counts that the depth allows. Depths and scales are in bits.
 */
final class Views {
  private static final int ROUGH_BITS = 80;
  private static final int GUARD_BITS = 96;
  private static final int MAX_ITERATIONS = 100_000;

  /** Dives make several runs for each bit, so they go less deep. */
  private static final int MAX_DIVE_DEPTH = 200;

  /** How many returns of a minibrot's period show its shape. */
  private static final int RETURNS = 30;

  /** At these spans a critical point can defeat doubles, though the view looks harmless. */
  private static final List<Double> SHALLOW_SPANS = List.of(1.0, 0.02, 1e-4, 1e-6, 1e-8);

  private final MapFamily family;
  private final Random random;
  private final int wantedDepth;
  private final double seconds;
  private final Cost cost;

  private record Anchor(
      Scene scene, Orbits orbits, BigComplex point, int depth, double iterationsPerBit) {
    /** Enough iterations to leave the cycle from this far, and then to finish. */
    int iterations(int bits) {
      return 60 + (int) (1.3 * iterationsPerBit * bits);
    }

    Decimal decimal(BigComplex value) {
      return orbits.math.decimal(value);
    }
  }

  private record FoundCopy(Anchor anchor, Root nucleus, int scale) {
    int horizon() {
      return 300 + RETURNS * nucleus.n();
    }
  }

  /** The depth is cut to what leaves one exact pixel within so many seconds. */
  Views(MapFamily family, Random random, int depth, double seconds) {
    this.family = family;
    this.random = random;
    this.seconds = seconds;
    wantedDepth = depth;
    cost = Cost.of(Pixel.setup(family.scene(), 1, 1).program());
  }

  /** Empty if a search fails. */
  Optional<View> find(Place place) {
    return switch (place) {
      case HOME -> Optional.of(home());
      case FAR ->
          Optional.of(
              view(dynamicalPlane(), Decimal.ZERO, Math.min(333, random.nextInt(6, 380)), 4000));
      case MINIBROT ->
          minibrot().map(found -> around(found, found.scale + random.nextDouble(1, 2.5)));
      case EMBEDDED -> minibrot().map(found -> around(found, embeddedScale(found)));
      case REPELLING -> anchor(eitherPlane(), wantedDepth, 1).map(this::repelling);
      case CRITICAL -> critical();
      case RENORMALISED -> minibrot().map(this::renormalised);
      case POLE -> pole(special(place));
      case PARABOLIC -> parabolic(special(place));
      case CUT -> preimage(eitherPlane(), special(place), random.nextInt(-6, 2), 300);
      case EDGE -> dives(1).toEdge();
      case DIVE -> Optional.of(dives(5).toHighCounts());
    };
  }

  private View home() {
    int horizon = family.has(Trait.GENERATED) ? 100 : 1000;
    return view(
        eitherPlane(), Decimal.ZERO, random.nextBoolean() ? 2 : random.nextDouble(0, 4), horizon);
  }

  private View repelling(Anchor anchor) {
    int horizon = 300 + anchor.iterations(anchor.depth);
    return view(anchor.scene, anchor.decimal(anchor.point), -anchor.depth, horizon);
  }

  private View around(FoundCopy minibrot, double scale) {
    Anchor anchor = minibrot.anchor;
    return view(anchor.scene, anchor.decimal(minibrot.nucleus.point()), scale, minibrot.horizon());
  }

  /** Embedded Julia sets lie where the period doubles: at a half, a quarter, … of the way out. */
  private double embeddedScale(FoundCopy minibrot) {
    double share = Math.pow(family.order(), -random.nextInt(1, 3));
    return minibrot.scale
        + share * (minibrot.nucleus.scale() - minibrot.scale)
        + random.nextDouble(1, 5);
  }

  /** A minibrot of degree d lies at about (d − 1)/d of its own depth from the anchor. */
  private Optional<FoundCopy> minibrot() {
    double share = 1 - 1.0 / family.order();
    return anchor(parameterPlane(), wantedDepth, 8 * share)
        .flatMap(
            anchor -> {
              Solver solver = new Solver(anchor.orbits);
              int distance = Math.max(2, (int) (share * anchor.depth) - 3);
              return solver
                  .near(
                      anchor.point,
                      -distance,
                      solver.returnsToStart(),
                      anchor.iterations(distance),
                      random)
                  .map(nucleus -> new FoundCopy(anchor, nucleus, solver.minibrotScale(nucleus)));
            });
  }

  /** A critical point of order d takes a span s to sᵈ, and c is as near the anchor, or nearer. */
  private Optional<View> critical() {
    boolean isShallow = random.nextBoolean();
    int depth = isShallow ? (int) (-family.order() * shallowScale()) : wantedDepth;
    return anchor(parameterPlane(), depth + 4, 1)
        .map(
            anchor -> {
              int distance = -anchor.depth - random.nextInt(40);
              BigComplex c = anchor.orbits.around(anchor.point, distance, random);
              double scale = (4.0 - anchor.depth) / family.order();
              return atCriticalPoint(anchor, c, scale, 600 + anchor.iterations(-distance));
            });
  }

  /** The small Julia set at the critical point is as large as the first return from the rim. */
  private View renormalised(FoundCopy minibrot) {
    Anchor anchor = minibrot.anchor;
    BigComplex c =
        anchor.orbits.around(minibrot.nucleus.point(), minibrot.scale - random.nextInt(3), random);
    double own = minibrot.scale - minibrot.nucleus.scale() + random.nextDouble(1, 4);
    double scale = random.nextInt(3) == 0 ? Math.max(own, shallowScale()) : own;
    return atCriticalPoint(anchor, c, scale, minibrot.horizon());
  }

  private View atCriticalPoint(Anchor anchor, BigComplex c, double scale, int horizon) {
    Decimal critical = anchor.decimal(anchor.orbits.orbit(c, 0).get(0));
    return view(dynamicalPlane(anchor.decimal(c)), critical, scale, horizon);
  }

  /** Where infinity repels, a pole shows detail at any depth; the way back takes long. */
  private Optional<View> pole(Special pole) {
    if (!family.has(Trait.RETURNS_FROM_INFINITY)) {
      return preimage(eitherPlane(), pole, random.nextInt(-3, 2), 300);
    }
    int depth = Math.min(wantedDepth, 120);
    int horizon = 500 + 45 * depth;
    return random.nextBoolean()
        ? Optional.of(view(dynamicalPlane(), pole.z(), -depth, horizon))
        : preimage(eitherPlane(), pole, -random.nextInt(depth), horizon);
  }

  /** Counts grow as 1/span or faster here, so the views are shallow or of a preimage. */
  private Optional<View> parabolic(Special point) {
    int depth = random.nextInt(10);
    Decimal beside = point.c().plus(Decimal.of(Math.pow(10, -random.nextInt(3, 8)), 0));
    return switch (random.nextInt(4)) {
      case 0 -> Optional.of(view(parameterPlane(), point.c(), -depth, 4000));
      case 1 -> Optional.of(view(dynamicalPlane(point.c()), point.z(), -depth, 4000));
      case 2 -> Optional.of(view(dynamicalPlane(beside), point.z(), 1 - depth / 2, 12_000));
      default -> preimage(dynamicalPlane(point.c()), point, -depth / 2, 2000);
    };
  }

  /** A deep view that the map takes to one of span 2^scale around a special point. */
  private Optional<View> preimage(Scene scene, Special target, int scale, int moreIterations) {
    return anchor(scene, wantedDepth, 1)
        .flatMap(
            anchor -> {
              Solver solver = new Solver(anchor.orbits);
              Equation reaches = solver.reaches(anchor.orbits.math.of(target.z()));
              return solver
                  .near(
                      anchor.point, -anchor.depth, reaches, anchor.iterations(anchor.depth), random)
                  .map(
                      root ->
                          view(
                              scene,
                              anchor.decimal(root.point()),
                              root.scale() + scale,
                              root.n() + moreIterations));
            });
  }

  private Dives dives(int iterationsPerBit) {
    Function<Integer, Integer> limit =
        bits -> family.has(Trait.GENERATED) ? 60 + 2 * bits : 200 + 2 * iterationsPerBit * bits;
    int depth = affordable(Math.min(wantedDepth, MAX_DIVE_DEPTH), 2 * iterationsPerBit);
    return new Dives(eitherPlane(), depth, limit.apply(depth), random);
  }

  /** The view's counts are expected to be so many times the iterations that leave the anchor. */
  private Optional<Anchor> anchor(Scene scene, int depth, double countFactor) {
    Optional<Preperiodic> found = roughAnchor(scene);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    double rate = found.get().iterationsPerBit();
    int reached = affordable(depth, countFactor * rate);
    Orbits orbits = new Orbits(scene, reached + reached / 8 + 2 * GUARD_BITS, MAX_ITERATIONS);
    return new Solver(orbits)
        .refine(found.get())
        .map(point -> new Anchor(scene, orbits, point, reached, rate));
  }

  private Optional<Preperiodic> roughAnchor(Scene scene) {
    return new Solver(new Orbits(scene, ROUGH_BITS, MAX_ITERATIONS)).preperiodic(random);
  }

  private int affordable(int depth, double iterationsPerBit) {
    int reached = depth;
    while (reached > 60
        && 2 * iterationsPerBit * reached * cost.inBigFloats(reached + GUARD_BITS) > seconds) {
      reached -= reached / 8;
    }
    return reached;
  }

  private Scene eitherPlane() {
    return family.has(Trait.NO_PARAMETER) || random.nextBoolean()
        ? dynamicalPlane()
        : parameterPlane();
  }

  private Scene parameterPlane() {
    return family.scene().with(Keys.PLANE, Plane.PARAMETER);
  }

  /** With c near the boundary of the parameter plane's set, given to few digits or to many. */
  private Scene dynamicalPlane() {
    if (family.has(Trait.NO_PARAMETER)) {
      return dynamicalPlane(Decimal.ZERO);
    }
    Optional<Preperiodic> anchor =
        family.has(Trait.MORE_STATE) ? Optional.empty() : roughAnchor(parameterPlane());
    Decimal c =
        anchor.isPresent()
            ? new BigArithmetic(ROUGH_BITS).decimal(anchor.get().point())
            : new Dives(parameterPlane(), 6, 200, random).toHighCounts().focus();
    return dynamicalPlane(View.rounded(c, List.of(1, 2, 4, 20).get(random.nextInt(4))));
  }

  private Scene dynamicalPlane(Decimal c) {
    return family
        .scene()
        .with(Keys.PLANE, Plane.DYNAMICAL)
        .with(Keys.C_RE, c.re())
        .with(Keys.C_IM, c.im());
  }

  private Special special(Place place) {
    List<Special> points = family.points(place);
    return points.get(random.nextInt(points.size()));
  }

  private double shallowScale() {
    return Math.log(SHALLOW_SPANS.get(random.nextInt(SHALLOW_SPANS.size()))) / Math.log(2);
  }

  private View view(Scene scene, Decimal focus, double scale, int horizon) {
    return View.of(scene, focus, scale, horizon, random);
  }
}
