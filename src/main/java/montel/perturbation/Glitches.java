package montel.perturbation;

import montel.kernel.Points;

/** The points that a round could not vouch for, and what they say of its reference. */
final class Glitches {
  final Points doubted;

  /** Whether one of them wants a wider exponent or more bits. */
  boolean starved;

  /** The most passes that one of them made. */
  double mostPasses;

  Glitches(int capacity) {
    doubted = new Points(capacity);
  }
}
