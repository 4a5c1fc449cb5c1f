package montel.script;

/** How large a script may be. The language reference states the same figures. */
public final class ScriptLimits {
  public static final int CHARACTERS = 100_000;

  /** Words and symbols, comments aside. */
  public static final int TOKENS = 20_000;

  /** Sentences within sentences. With {@link #BRACKETS} it bounds every recursion over a script. */
  public static final int NESTING = 200;

  public static final int BRACKETS = 100;

  /** Bounds both a literal's digits and its decimal exponent. */
  public static final int DIGITS = 25_000;

  public static final int EXPONENT = 1_000_000_000;

  /** Operations that {@code diff} and {@code critical} may generate in all. */
  public static final int DERIVED_OPERATIONS = 20_000;

  /** Each {@code do}, {@code iterate}, {@code repeat}, {@code for} and {@code critical}. */
  public static final int LOOPS = 64;

  /** The values of one {@code for}, each root counted. */
  public static final int VALUES = 16;

  public static final int FLAGS = 1000;
  public static final int PARAMETERS = 100;
  public static final int PROBES = 50;

  private ScriptLimits() {}
}
