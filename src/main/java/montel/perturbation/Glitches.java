package montel.perturbation;

import java.util.HashSet;
import java.util.Set;
import montel.kernel.Points;
import montel.perturbation.codegen.Remedy;

/** The points that a round could not deliver, and what they ask of its reference. */
final class Glitches {
  final Points points;
  final Set<Remedy> remedies = new HashSet<>();

  Glitches(int capacity) {
    points = new Points(capacity);
  }
}
