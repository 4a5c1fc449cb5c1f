package montel.script.syntax;

import java.util.Locale;

/** What to write in place of a character that is not part of the language. */
final class ForeignSymbols {
  private ForeignSymbols() {}

  static String advice(String symbol) {
    return switch (symbol) {
      case "[" -> "This flag's square bracket is not closed. Write a flag as [Name].";
      case "\"", "“", "”", "„" -> "This name in quotes is not closed. Add \" where it ends.";
      case "{", "}" ->
          "Braces belong only in {real} or {complex}. Use round brackets in a formula, and"
              + " \"block … end\" around sentences.";
      case ";" -> "End a sentence with a period, not a semicolon.";
      case "#", "%" -> "Begin a comment with \"//\". For a remainder, write \"reduce x mod 1\".";
      case "&" -> "Join conditions with the word \"and\".";
      case "!", "≠" -> "To negate a condition write \"not\", as in \"not z = 1\".";
      case "'", "′" -> "For a derivative write diff, as in diff(z^3 - 1).";
      case "\\" -> "cdScript is not TeX: leave out the backslash, and write a/b for a fraction.";
      case "√" -> "For a square root write sqrt, as in sqrt(z).";
      default ->
          "The character \""
              + symbol
              + "\" (U+"
              + Integer.toHexString(symbol.codePointAt(0)).toUpperCase(Locale.ROOT)
              + ") has no meaning in a script. Remove it, or type the formula again in plain"
              + " letters.";
    };
  }
}
