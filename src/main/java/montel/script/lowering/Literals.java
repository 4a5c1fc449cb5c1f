package montel.script.lowering;

import java.math.BigDecimal;
import java.math.BigInteger;
import montel.ir.Expr;
import montel.ir.Op;
import montel.script.CompileError;
import montel.script.ScriptLimits;
import montel.script.grammar.CdLexer;
import montel.script.syntax.Tokens;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Numbers as they are written, with all of their digits. */
final class Literals {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  private Literals() {}

  /** The value of a NUMBER, IMAGINARY or SUPERSCRIPT token. */
  static Expr value(Token token) {
    StringBuilder plain = new StringBuilder();
    for (char letter : Tokens.word(token).replace("i", "").replace('−', '-').toCharArray()) {
      int raised = SUPERSCRIPTS.indexOf(letter);
      plain.append(raised < 0 ? letter : "0123456789-".charAt(raised));
    }
    Expr number = Expr.number(parse(plain.toString(), token));
    return token.getType() == CdLexer.IMAGINARY ? Expr.pair(Expr.ZERO, number) : number;
  }

  /** The value of a real literal under any number of signs; null for any other expression. */
  static @Nullable BigDecimal signed(Expr expr) {
    Expr inner = expr;
    boolean negative = false;
    for (; inner.op() == Op.NEG; inner = inner.arg(0)) {
      negative = !negative;
    }
    if (inner.op() != Op.NUMBER) {
      return null;
    }
    return negative ? inner.number().negate() : inner.number();
  }

  private static BigDecimal parse(String text, Token token) {
    int e = text.indexOf('e');
    String mantissa = e < 0 ? text : text.substring(0, e);
    double exponent = e < 0 ? 0 : exponent(text.substring(e + 1));
    String digits = mantissa.replace(".", "");
    if (digits.length() > ScriptLimits.DIGITS || Math.abs(exponent) > ScriptLimits.DIGITS) {
      throw new CompileError(
          token,
          "This number is past the limit of " + ScriptLimits.DIGITS + " for digits and exponent.");
    }
    // Dropping trailing zeros here is linear; BigDecimal takes a division for each.
    int kept = digits.length();
    while (kept > 1 && digits.charAt(kept - 1) == '0') {
      kept--;
    }
    int point = mantissa.contains(".") ? mantissa.indexOf('.') : mantissa.length();
    return new BigDecimal(new BigInteger(digits.substring(0, kept)), kept - point - (int) exponent);
  }

  private static double exponent(String text) {
    double size = 0;
    for (char letter : text.toCharArray()) {
      size = letter >= '0' ? size * 10 + letter - '0' : size;
    }
    return text.startsWith("-") ? -size : size;
  }
}
