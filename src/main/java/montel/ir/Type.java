package montel.ir;

/** What an expression yields, decided at compile time. */
public enum Type {
  REAL,
  COMPLEX,
  TRUTH
}
