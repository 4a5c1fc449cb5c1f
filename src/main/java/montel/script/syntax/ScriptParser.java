package montel.script.syntax;

import montel.script.CompileError;
import montel.script.Diagnostics;
import montel.script.ScriptLimits;
import montel.script.grammar.CdParser;
import montel.script.grammar.CdParser.ScriptContext;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;

/** The generated parser, made to stop at the first error and at the limits on size. */
public final class ScriptParser extends CdParser {
  private int nesting;
  private int brackets = -1;

  private ScriptParser(Tokens tokens, Diagnostics diagnostics) {
    super(new CommonTokenStream(new ListTokenSource(tokens.code)));
    getInterpreter().setPredictionMode(PredictionMode.SLL);
    setErrorHandler(
        new BailErrorStrategy() {
          @Override
          public void reportError(Parser parser, RecognitionException cause) {
            recoverInline(parser);
          }

          @Override
          public Token recoverInline(Parser parser) {
            throw new SyntaxError(parser, tokens, diagnostics).error();
          }
        });
  }

  public static ScriptContext parse(Tokens tokens, Diagnostics diagnostics) {
    if (tokens.unclosedComment != null) {
      throw new CompileError(
          tokens.unclosedComment,
          "This bracket opens a comment that is never closed. Add \")\" where the comment ends.");
    }
    if (tokens.code.size() > ScriptLimits.TOKENS + 1) {
      throw new CompileError(
          tokens.code.get(ScriptLimits.TOKENS),
          "The script is too long: the limit is " + ScriptLimits.TOKENS + " words and symbols.");
    }
    countLoops(tokens);
    return new ScriptParser(tokens, diagnostics).script();
  }

  private static void countLoops(Tokens tokens) {
    int loops = 0;
    for (Token token : tokens.code) {
      boolean isLoop =
          switch (token.getType()) {
            case DO, ITERATE, REPEAT, FOR -> true;
            case FUNCTION -> Tokens.word(token).equals("critical");
            default -> false;
          };
      if (isLoop && ++loops > ScriptLimits.LOOPS) {
        throw new CompileError(
            token, "There are too many loops: the limit is " + ScriptLimits.LOOPS + ".");
      }
    }
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    count(rule, 1);
    if (nesting > ScriptLimits.NESTING) {
      throw tooDeep("Sentences", ScriptLimits.NESTING);
    }
    if (brackets > ScriptLimits.BRACKETS) {
      throw tooDeep("Brackets", ScriptLimits.BRACKETS);
    }
  }

  @Override
  public void exitRule() {
    count(getContext().getRuleIndex(), -1);
    super.exitRule();
  }

  private void count(int rule, int change) {
    nesting += rule == RULE_statement ? change : 0;
    brackets += rule == RULE_expression ? change : 0;
  }

  private CompileError tooDeep(String what, int limit) {
    return new CompileError(
        getCurrentToken(), what + " are nested too deeply: the limit is " + limit + " levels.");
  }
}
