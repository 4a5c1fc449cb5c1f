package montel.dynamics.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method, to so many decimal places.
 *
 * @param log10Reach log₁₀ of how far from its seed it may go
 */
public record NewtonSolver<T>(NumberField<T> field, int places, double log10Reach) {
  /** A multiple root is approached only geometrically. */
  private static final int MAX_STEPS = 250;

  /** It gives up after this many steps without progress. */
  private static final int MAX_STALLED_STEPS = 40;

  /** Progress is a step shorter than all before it, by this much in log₁₀. */
  private static final double MIN_PROGRESS = 0.03;

  /** The radii of the rings of further seeds, as log₁₀ of a fraction of the view. */
  private static final double[] RINGS = {-2, -1.4, -0.9, -0.5};

  private static final int SEEDS_PER_RING = 6;

  /** The root that the steps lead to, or null. */
  public @Nullable T solve(T seed, UnaryOperator<T> steps) {
    T point = seed;
    double shortest = Double.POSITIVE_INFINITY;
    int stalled = 0;
    for (int i = 0; i < MAX_STEPS && stalled < MAX_STALLED_STEPS; i++) {
      T step = steps.apply(point);
      point = field.math().sub(point, step);
      if (!field.math().isFinite(point) || field.log10Distance(point, seed) > log10Reach) {
        return null;
      }
      double size = field.log10Abs(step);
      if (size < -places - 1) {
        return point;
      }
      stalled += size < shortest - MIN_PROGRESS ? 0 : 1;
      shortest = Math.min(shortest, size);
    }
    return null;
  }

  /** A search from one seed, which may find nothing. */
  public interface SeededSearch<T> {
    @Nullable T from(T seed);
  }

  /** The nearest root found from the point, and from wider and wider rings of seeds around it. */
  public @Nullable T nearest(T point, double log10Span, SeededSearch<T> search) {
    T best = search.from(point);
    for (int ring = 0; ring < RINGS.length; ring++) {
      if (best != null && field.log10Distance(best, point) < log10Span + RINGS[ring]) {
        break;
      }
      for (T seed : ring(field, point, log10Span, ring)) {
        best = nearer(point, best, search.from(seed));
      }
    }
    return best;
  }

  /** The point, then rings of seeds around it that fill a view. */
  public static <T> List<T> seeds(NumberField<T> field, T point, double log10Span) {
    List<T> seeds = new ArrayList<>(List.of(point));
    for (int ring = 0; ring < RINGS.length; ring++) {
      seeds.addAll(ring(field, point, log10Span, ring));
    }
    return seeds;
  }

  private static <T> List<T> ring(NumberField<T> field, T point, double log10Span, int ring) {
    List<T> seeds = new ArrayList<>();
    for (int i = 0; i < SEEDS_PER_RING; i++) {
      double angle = 2 * Math.PI * i / SEEDS_PER_RING + 0.4 * (ring + 1);
      seeds.add(field.math().add(point, field.polar(log10Span + RINGS[ring], angle)));
    }
    return seeds;
  }

  public @Nullable T nearer(T point, @Nullable T a, @Nullable T b) {
    return a == null || (b != null && field.log10Distance(b, point) < field.log10Distance(a, point))
        ? b
        : a;
  }
}
