package montel.script.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.grammar.CdLexer;
import montel.script.lowering.Functions;
import montel.script.lowering.Scope;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * Recognises common typing errors, and habits from other languages, from the tokens around a syntax
 * error.
 */
final class SyntaxHints {
  static final String TRAILING_POINT =
      "A point with no digit after it ends the sentence. Remove it, or put a digit after it.";

  private static final List<String> SENTENCE_WORDS =
      List.of(
          "iterate", "set", "if", "else", "do", "until", "repeat", "default", "block", "end", "par",
          "dyn", "report", "succeed", "fail", "reduce", "probe");
  private static final List<String> INNER_WORDS =
      List.of(
          "until",
          "escapes",
          "vanishes",
          "stops",
          "cycles",
          "then",
          "times",
          "to",
          "on",
          "and",
          "or",
          "xor",
          "mod",
          "not");
  private static final Map<String, String> FOREIGN_WORDS =
      Map.of(
          "while", "until",
          "diverges", "escapes",
          "converges", "stops",
          "let", "set",
          "ln", "log",
          "asin", "arcsin",
          "acos", "arccos",
          "atan", "arctan",
          "real", "re");

  private final Tokens tokens;
  private final Diagnostics diagnostics;
  private final Token found;
  private final IntervalSet expected;

  SyntaxHints(Tokens tokens, Diagnostics diagnostics, Token found, IntervalSet expected) {
    this.tokens = tokens;
    this.diagnostics = diagnostics;
    this.found = found;
    this.expected = expected;
  }

  @Nullable CompileError recognise() {
    List<Supplier<@Nullable CompileError>> rules =
        List.of(
            this::plugIn,
            this::symbol,
            this::punctuation,
            this::equation,
            this::unknownFunction,
            this::misspelling,
            this::missingSign);
    for (Supplier<@Nullable CompileError> rule : rules) {
      CompileError error = rule.get();
      if (error != null) {
        return error;
      }
    }
    return null;
  }

  /** The token so many places after the one at fault; EOF outside the text. */
  private Token at(int offset) {
    int index = found.getTokenIndex() + offset;
    int last = tokens.code.size() - 1;
    return tokens.code.get(index < 0 || index > last ? last : index);
  }

  private boolean is(int offset, int type) {
    return at(offset).getType() == type;
  }

  private boolean followsOperand() {
    return Tokens.endsOperand(at(-1).getType());
  }

  private boolean isUnknownName(Token token) {
    return token.getType() == CdLexer.NAME && !Scope.isKnown(Tokens.name(token), tokens);
  }

  private @Nullable CompileError plugIn() {
    if (!List.of("load", "using").contains(Tokens.word(found))) {
      return null;
    }
    return new CompileError(
        found,
        "\"load\" and \"using each\" need FractalStream's native plug-ins, which cannot run in a"
            + " browser. Remove them, and write what the plug-in computed in the script.");
  }

  private @Nullable CompileError symbol() {
    return error(symbolReason());
  }

  private @Nullable CompileError error(@Nullable String reason) {
    return reason == null ? null : new CompileError(found, reason);
  }

  private @Nullable String symbolReason() {
    return switch (found.getType()) {
      case CdLexer.INVALID -> ForeignSymbols.advice(found.getText());
      case CdLexer.MODE -> found.getText() + " must be the first thing in the script.";
      case CdLexer.COMMA ->
          is(-1, CdLexer.NUMBER) && (is(1, CdLexer.NUMBER) || is(1, CdLexer.IMAGINARY))
              ? "Write decimals with a point, not a comma: "
                  + diagnostics.quote(at(-1))
                  + "."
                  + diagnostics.quote(at(1))
                  + "."
              : "A comma belongs only between the two parts of a pair, as in (x, y).";
      case CdLexer.CARET, CdLexer.SUPERSCRIPT ->
          followsOperand() && !expected.contains(CdLexer.TO)
              ? "A power of a power can be read in two ways. Add brackets: (z^2)^3 or z^(2^3)."
              : null;
      case CdLexer.STAR -> is(-1, CdLexer.STAR) ? "Write a power with \"^\", as in z^2." : null;
      case CdLexer.FLAG ->
          expected.contains(CdLexer.NUMBER)
              ? "Square brackets name a flag. In a formula, use round brackets."
              : null;
      case CdLexer.EQUAL,
          CdLexer.LESS,
          CdLexer.LESS_EQUAL,
          CdLexer.GREATER,
          CdLexer.GREATER_EQUAL ->
          comparison();
      default -> null;
    };
  }

  private @Nullable CompileError punctuation() {
    return error(
        switch (found.getType()) {
          case CdLexer.CLOSE ->
              followsOperand() && !expected.contains(CdLexer.COMMA)
                  ? "This bracket closes nothing. Remove it, or add \"(\" before it."
                  : null;
          case CdLexer.PERIOD ->
              is(-1, CdLexer.NUMBER) && isOperator(at(1).getType()) ? TRAILING_POINT : null;
          case CdLexer.ESCAPES, CdLexer.VANISHES, CdLexer.STOPS ->
              expected.contains(CdLexer.NUMBER)
                      && !followsOperand()
                      && !isOperator(at(-1).getType())
                  ? "Say what it is that "
                      + Tokens.word(found)
                      + ", as in \"z "
                      + Tokens.word(found)
                      + "\"."
                  : null;
          default -> null;
        });
  }

  static boolean isOperator(int type) {
    return type >= CdLexer.PLUS && type <= CdLexer.CARET;
  }

  private @Nullable String comparison() {
    if (is(-1, CdLexer.EQUAL) || is(-1, CdLexer.LESS) || is(-1, CdLexer.GREATER)) {
      return "The comparisons are =, <, <=, > and >=. For \"differs\", write \"not a = b\".";
    }
    return followsOperand() && !expected.contains(CdLexer.TO)
        ? "Comparisons cannot be chained. Join them with \"and\", as in \"0 < x and x < 1\"."
        : null;
  }

  private @Nullable CompileError equation() {
    boolean assigns = is(1, CdLexer.EQUAL) || (is(1, CdLexer.COLON) && is(2, CdLexer.EQUAL));
    if (!is(0, CdLexer.NAME) || !assigns) {
      return null;
    }
    String name = diagnostics.quote(found);
    return new CompileError(
        found,
        "\"=\" only compares. To give "
            + name
            + " a value, write \"set "
            + name
            + " to …\"; to iterate a map, write "
            + SyntaxError.EXAMPLE);
  }

  private @Nullable CompileError unknownFunction() {
    if (!is(0, CdLexer.OPEN) || !is(-1, CdLexer.NAME) || expected.contains(CdLexer.TO)) {
      return null;
    }
    String name = diagnostics.quote(at(-1));
    List<String> words = new ArrayList<>(Functions.names());
    words.addAll(INNER_WORDS);
    String intended = isUnknownName(at(-1)) ? intended(at(-1), words) : null;
    return new CompileError(
            at(-1),
            "\""
                + name
                + "\" is not a function."
                + Spelling.didYouMean(intended)
                + " To multiply, write "
                + name
                + "*(…).")
        .mendedBy(isUnknownName(at(-1)) ? intended : name + "*");
  }

  /** After a number a misspelt word is read as a factor, so the error may come one token late. */
  private @Nullable CompileError misspelling() {
    List<String> words = new ArrayList<>(followsOperand() ? INNER_WORDS : SENTENCE_WORDS);
    words.addAll(followsOperand() ? SENTENCE_WORDS : INNER_WORDS);
    words.addAll(Functions.names());
    for (Token suspect : List.of(found, at(-1))) {
      String intended = isUnknownName(suspect) ? intended(suspect, words) : null;
      if (intended != null
          && (suspect == found
              || is(-2, CdLexer.JUXTAPOSED)
              || Tokens.startsOperand(found.getType()))) {
        return new CompileError(
                suspect,
                "\""
                    + diagnostics.quote(suspect)
                    + "\" is not a word of the language."
                    + Spelling.didYouMean(intended))
            .mendedBy(intended);
      }
    }
    return null;
  }

  private static @Nullable String intended(Token token, List<String> words) {
    String foreign = FOREIGN_WORDS.get(Tokens.word(token));
    return foreign != null ? foreign : Spelling.nearest(Tokens.word(token), words);
  }

  private @Nullable CompileError missingSign() {
    boolean verbFollows = at(1).getType() >= CdLexer.ESCAPES && at(1).getType() <= CdLexer.STOPS;
    if (!followsOperand()
        || !Tokens.startsOperand(found.getType())
        || verbFollows
        || expected.contains(CdLexer.TO)) {
      return null;
    }
    return new CompileError(
        found,
        "Something is missing between \""
            + diagnostics.quote(at(-1))
            + "\" and \""
            + diagnostics.quote(found)
            + "\": \"*\" to multiply them"
            + (expected.contains(CdLexer.UNTIL) ? ", or \"until\" before a condition." : "."));
  }
}
