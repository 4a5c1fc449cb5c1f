package montel.sweep;

import java.util.Optional;
import java.util.Random;
import montel.number.BigComplex;
import montel.scene.Scene;

/** Finds deep places by counts and flags alone, as a user does, so it serves any script. */
final class Dives {
  private static final int SAMPLES = 5;

  private final Scene scene;
  private final int depth;
  private final int limit;
  private final Orbits orbits;
  private final Random random;

  /** The depth is in bits. */
  Dives(Scene scene, int depth, int limit, Random random) {
    this.scene = scene;
    this.depth = depth;
    this.limit = limit;
    this.random = random;
    orbits = new Orbits(scene, depth + 64, limit);
  }

  /** Bisects between two points of different outcomes. */
  Optional<View> toEdge() {
    BigComplex near = orbits.anywhere(random);
    Outcome outcome = orbits.outcome(near);
    for (int tries = 0; tries < 20; tries++) {
      BigComplex far = orbits.anywhere(random);
      if (!orbits.outcome(far).equals(outcome)) {
        while (orbits.distance(near, far) > -depth - 4) {
          BigComplex middle = orbits.math.mul(orbits.math.add(near, far), orbits.math.of(0.5, 0));
          boolean isNear = orbits.outcome(middle).equals(outcome);
          near = isNear ? middle : near;
          far = isNear ? far : middle;
        }
        return Optional.of(view(near, -depth));
      }
    }
    return Optional.empty();
  }

  /**
   * Halves the span around the highest count of a few samples, until they are all alike. Counts
   * above a ceiling that rises with the depth are passed over, or it would end in the interior.
   */
  View toHighCounts() {
    BigComplex centre = BigComplex.ZERO;
    int best = 0;
    int lastVaried = 0;
    for (int scale = 0; scale > -depth && scale > lastVaried - 3; scale--) {
      double ceiling = limit * (0.1 - 0.5 * scale / depth);
      BigComplex from = centre;
      int before = best;
      for (int i = 0; i < SAMPLES; i++) {
        BigComplex point = orbits.around(from, scale - random.nextInt(2), random);
        int count = orbits.outcome(point).count();
        lastVaried = count == before ? lastVaried : scale;
        if (count > best && count <= Math.max(ceiling, before + 1)) {
          best = count;
          centre = point;
        }
      }
    }
    return view(centre, lastVaried + 3);
  }

  private View view(BigComplex focus, int scale) {
    return View.of(scene, orbits.math.decimal(focus), scale + random.nextDouble(), limit, random);
  }
}
