package montel.kernel;

import montel.ir.Program;
import montel.ir.Statement.Loop;
import montel.ir.analysis.FillSafety;

/** What a loop may do about a pixel whose state has come back to an earlier value. */
enum InteriorAction {
  /** Nothing: it makes every iteration. */
  IGNORED,
  /**
   * The state must repeat to the last bits; whole periods are skipped, so it ends as it would have.
   */
  SKIPPED,
  /**
   * The loop only waits for escape, and nothing reads where it ends, so a near return to an earlier
   * state ends the pixel.
   */
  ABANDONED;

  static InteriorAction of(Program program, Loop loop) {
    return FillSafety.onlyEscapeMatters(program, loop) ? ABANDONED : SKIPPED;
  }
}
