package montel.perturbation.reference;

import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.perturbation.codegen.TableLayout;

/**
 * Where to end a reference that would outgrow its rows. Pixels that get to its end are rebased,
 * which loses nothing if it ends as near home as it ever comes.
 */
final class Cutoff {
  private final BigArithmetic math;
  private final int rows;
  private int nearest = Integer.MAX_VALUE;

  Cutoff(BigArithmetic math, int rows) {
    this.math = math;
    this.rows = rows;
  }

  /** Whether to end the loop with the evaluated pass. It must see each pass. */
  boolean isDue(SegmentInterpreter<BigComplex> course) {
    if (course.passes() < rows / 2) {
      return false;
    }
    int distance = Integer.MIN_VALUE;
    for (int i = 0; i < course.state().size(); i++) {
      Variable home = TableLayout.atHome(course.state().get(i));
      distance = Math.max(distance, math.sub(course.updated(i), course.get(home)).log2());
    }
    if (course.passes() < rows - rows / 4) {
      nearest = Math.min(nearest, distance);
      return false;
    }
    return distance <= nearest + 1 || course.passes() >= rows;
  }
}
