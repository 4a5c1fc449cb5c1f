package montel.script;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** The error that ends a compilation. */
public final class CompileError extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int start;
  final int end;
  final String reason;

  public CompileError(int start, int end, String reason) {
    super(reason);
    this.start = start;
    this.end = end;
    this.reason = reason;
  }

  public CompileError(Token token, String reason) {
    this(token.getStartIndex(), token.getStopIndex() + 1, reason);
  }

  public CompileError(ParserRuleContext phrase, String reason) {
    this(phrase.start.getStartIndex(), phrase.stop.getStopIndex() + 1, reason);
  }
}
