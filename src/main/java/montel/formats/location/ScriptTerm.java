package montel.formats.location;

import montel.number.Decimal;
import montel.scene.Numbers;

/** An expression of cdScript, which brackets its operands only where it must. */
record ScriptTerm(String text, Rank rank) {
  static final ScriptTerm Z = new ScriptTerm("z", Rank.ATOM);

  /** From the loosest to the tightest. */
  enum Rank {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  /** Which parts of a number lose their sign, and which then change it. */
  record Fold(boolean absX, boolean absY, boolean negX, boolean negY) {
    static final Fold NONE = new Fold(false, false, false, false);

    /** This fold and then another, as one. */
    Fold then(Fold next) {
      return new Fold(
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
    return new ScriptTerm(Numbers.format(value), isBare ? Rank.ATOM : Rank.SUM);
  }

  /** A fold with an abs names its operand twice, which should therefore be short. */
  ScriptTerm fold(Fold fold) {
    if (fold.hasAbs()) {
      return new ScriptTerm(
          "(" + part("re", fold.absX, fold.negX) + ", " + part("im", fold.absY, fold.negY) + ")",
          Rank.ATOM);
    }
    ScriptTerm mirrored =
        fold.negX == fold.negY ? this : new ScriptTerm("bar(" + text + ")", Rank.ATOM);
    return fold.negX ? new ScriptTerm("-" + mirrored.within(Rank.PRODUCT), Rank.SUM) : mirrored;
  }

  ScriptTerm power(int exponent) {
    if (exponent == 0) {
      return new ScriptTerm("1", Rank.ATOM);
    }
    return exponent == 1 ? this : new ScriptTerm(within(Rank.ATOM) + "^" + exponent, Rank.POWER);
  }

  ScriptTerm plus(ScriptTerm other) {
    return new ScriptTerm(text + " + " + other.within(Rank.PRODUCT), Rank.SUM);
  }

  ScriptTerm minus(ScriptTerm other) {
    return new ScriptTerm(text + " - " + other.within(Rank.PRODUCT), Rank.SUM);
  }

  ScriptTerm times(ScriptTerm other) {
    return text.equals("1")
        ? other
        : new ScriptTerm(within(Rank.PRODUCT) + "*" + other.within(Rank.POWER), Rank.PRODUCT);
  }

  ScriptTerm over(ScriptTerm other) {
    return new ScriptTerm(within(Rank.PRODUCT) + "/" + other.within(Rank.POWER), Rank.PRODUCT);
  }

  private String part(String name, boolean abs, boolean negated) {
    String part = name + "(" + text + ")";
    return (negated ? "-" : "") + (abs ? "abs(" + part + ")" : part);
  }

  private String within(Rank least) {
    return rank.compareTo(least) < 0 ? "(" + text + ")" : text;
  }
}
