package montel.ir;

/** The operations of the IR. */
public enum Op {
  /** An exact real literal, {@link Expr#number()}. */
  NUMBER,
  PI,
  /** The present value of {@link Expr#variable()}. */
  READ,

  ADD,
  SUB,
  MUL,
  DIV,
  NEG,
  /** The whole power {@link Expr#exponent()}, by repeated squaring. */
  POWER,
  /** exp(b·log a), and 0 for a base of 0. */
  POW,

  /** The complex number whose parts are two reals. */
  PAIR,
  RE,
  IM,
  CONJ,
  ABS,
  /** The squared modulus. */
  NORM,
  ARG,
  /** The whole part of a real, rounded towards zero. */
  TRUNC,

  EXP,
  LOG,
  SQRT,
  SIN,
  COS,
  TAN,
  SINH,
  COSH,
  TANH,
  ASIN,
  ACOS,
  ATAN,

  /** Signed comparison of two reals; false if either is not a number. */
  LESS,
  LESS_EQUAL,
  /** (value, radius): the modulus exceeds the radius, or the value is not finite. */
  ESCAPES,
  /** (value, radius): the modulus is below the radius. Serves vanishes, stops and "=". */
  WITHIN,
  NOT,
  AND,
  OR,
  XOR,
  /** (truth, value if it holds, value otherwise). */
  SELECT
}
