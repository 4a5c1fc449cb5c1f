package montel.script;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** The error that ends a compilation. */
public final class CompileError extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int start;
  final int end;
  final String reason;
  @Nullable String replacement;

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

  /** Offers to put a text, if there is one, in place of the part at fault. */
  public CompileError mendedBy(@Nullable String text) {
    replacement = text;
    return this;
  }
}
