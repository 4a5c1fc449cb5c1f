package montel.kernel;

import montel.ir.Fullness;
import montel.ir.Program;
import montel.ir.Statement.Loop;

/** What a loop may do about a pixel whose state has come back to an earlier value. */
enum Interior {
  /** Nothing: it makes every pass. */
  IGNORED,
  /**
   * The state must repeat to the last bits; whole periods are skipped, so it ends as it would have.
   */
  SKIPPED,
  /**
   * The loop only waits for escape, and nothing looks at where it ends: a near return settles it.
   */
  ABANDONED;

  static Interior of(Program program, Loop loop) {
    return Fullness.onlyEscapeMatters(program, loop) ? ABANDONED : SKIPPED;
  }
}
