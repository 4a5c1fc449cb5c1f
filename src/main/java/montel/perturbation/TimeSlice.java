package montel.perturbation;

/** The few milliseconds that a sampler may take before its worker looks at its messages. */
final class TimeSlice {
  private static final long NANOSECONDS = 2_000_000;

  private final long end = System.nanoTime() + NANOSECONDS;

  boolean hasTime() {
    return System.nanoTime() - end < 0;
  }
}
