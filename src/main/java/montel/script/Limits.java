package montel.script;

/** How large a script may be. The language reference states the same figures. */
final class Limits {
  static final int CHARACTERS = 100_000;

  /** Words and symbols, comments aside. */
  static final int TOKENS = 20_000;

  /** Sentences within sentences. With {@link #BRACKETS} it bounds every recursion over a script. */
  static final int NESTING = 200;

  static final int BRACKETS = 100;

  /** Bounds both a literal's digits and its decimal exponent. */
  static final int DIGITS = 25_000;

  static final int EXPONENT = 1_000_000_000;

  /** Operations that {@code diff} and {@code critical} may generate in all. */
  static final int DERIVED_OPERATIONS = 20_000;

  /** Each {@code do}, {@code iterate}, {@code repeat} and {@code critical}. */
  static final int LOOPS = 64;

  static final int FLAGS = 1000;
  static final int PARAMETERS = 100;
  static final int PROBES = 50;

  private Limits() {}
}
