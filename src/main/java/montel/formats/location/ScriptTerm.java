package montel.formats.location;

import montel.number.Decimal;
import montel.scene.Numbers;

/** An expression of cdScript, which brackets its operands only where it must. */
record ScriptTerm(String text, Precedence precedence) {
  static final ScriptTerm Z = new ScriptTerm("z", Precedence.ATOM);

  /** From the loosest to the tightest. */
  enum Precedence {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  /** Which parts of a number lose their sign, and which then change it. */
  record SignFold(boolean absX, boolean absY, boolean negX, boolean negY) {
    static final SignFold NONE = new SignFold(false, false, false, false);

    /** This fold and then another, as one. */
    SignFold then(SignFold next) {
      return new SignFold(
          absX || next.absX,
          absY || next.absY,
          next.negX != (negX && !next.absX),
          next.negY != (negY && !next.absY));
    }

    boolean hasAbs() {
      return absX || absY;
    }
  }

  static ScriptTerm constant(Decimal value) {
    boolean isBare = value.im().signum() == 0 && value.re().signum() >= 0;
    return new ScriptTerm(Numbers.format(value), isBare ? Precedence.ATOM : Precedence.SUM);
  }

  /** A fold with an abs names its operand twice, which should therefore be short. */
  ScriptTerm fold(SignFold fold) {
    if (fold.hasAbs()) {
      return new ScriptTerm(
          "(" + part("re", fold.absX, fold.negX) + ", " + part("im", fold.absY, fold.negY) + ")",
          Precedence.ATOM);
    }
    ScriptTerm mirrored =
        fold.negX == fold.negY ? this : new ScriptTerm("bar(" + text + ")", Precedence.ATOM);
    return fold.negX
        ? new ScriptTerm("-" + mirrored.within(Precedence.PRODUCT), Precedence.SUM)
        : mirrored;
  }

  ScriptTerm power(int exponent) {
    if (exponent == 0) {
      return new ScriptTerm("1", Precedence.ATOM);
    }
    return exponent == 1
        ? this
        : new ScriptTerm(within(Precedence.ATOM) + "^" + exponent, Precedence.POWER);
  }

  ScriptTerm plus(ScriptTerm other) {
    return new ScriptTerm(text + " + " + other.within(Precedence.PRODUCT), Precedence.SUM);
  }

  ScriptTerm minus(ScriptTerm other) {
    return new ScriptTerm(text + " - " + other.within(Precedence.PRODUCT), Precedence.SUM);
  }

  ScriptTerm times(ScriptTerm other) {
    return text.equals("1")
        ? other
        : new ScriptTerm(
            within(Precedence.PRODUCT) + "*" + other.within(Precedence.POWER), Precedence.PRODUCT);
  }

  ScriptTerm over(ScriptTerm other) {
    return new ScriptTerm(
        within(Precedence.PRODUCT) + "/" + other.within(Precedence.POWER), Precedence.PRODUCT);
  }

  private String part(String name, boolean abs, boolean negated) {
    String part = name + "(" + text + ")";
    return (negated ? "-" : "") + (abs ? "abs(" + part + ")" : part);
  }

  private String within(Precedence min) {
    return precedence.compareTo(min) < 0 ? "(" + text + ")" : text;
  }
}
