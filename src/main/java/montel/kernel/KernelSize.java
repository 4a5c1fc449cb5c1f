package montel.kernel;

import java.util.List;
import montel.base.InputException;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;

/** Judges from a program, before any code is generated, how large its kernel would be. */
final class KernelSize {
  /** An elementary function is some hundred operations; past this many, copies compile slowly. */
  private static final int MAX_INLINE_FUNCTIONS = 20;

  /** A batched loop holds about forty copies of its body. */
  private static final int MAX_BATCHED_LOOPS = 8;

  /**
   * At about ten bytes each, this many overfill a WebAssembly function. Generating them only to
   * find that out would take many seconds.
   */
  private static final int MAX_OPERATIONS = 1_000_000;

  private KernelSize() {}

  /** Whether the kernel should be compact: with calls of elementary functions, and no batches. */
  static boolean isLarge(Program program) {
    List<Statement> statements = Statements.flatten(program.body());
    List<Expr> nodes = Node.postOrder(statements.stream().map(Statements::expression).toList());
    return nodes.stream().filter(VecLowering::isElementary).count() > MAX_INLINE_FUNCTIONS
        || statements.stream().filter(Loop.class::isInstance).count() > MAX_BATCHED_LOOPS;
  }

  /** Throws InputException if even a compact kernel would have too many operations. */
  static void check(Program program) {
    long operations = 0;
    for (Statement statement : Statements.flatten(program.body())) {
      for (Expr node : Node.postOrder(List.of(Statements.expression(statement)))) {
        operations += operations(node);
      }
    }
    if (operations > MAX_OPERATIONS) {
      throw new InputException(
          "The script's formulas are too long: with what the colouring measures, its kernel is past the limit of "
              + MAX_OPERATIONS
              + " operations.");
    }
  }

  /** Roughly how many vector operations {@link VecLowering} makes of a node in a compact kernel. */
  private static int operations(Expr node) {
    int product = node.type() == Type.COMPLEX ? 6 : 1;
    return switch (node.op()) {
      case NUMBER, PI, READ, PAIR, RE, IM -> 0;
      case SQRT -> 30;
      case DIV -> 3 * product;
      case ABS -> node.arg(0).type() == Type.COMPLEX ? 14 : 1;
      case MUL -> product;
      case POWER -> product * (32 - Integer.numberOfLeadingZeros(Math.abs(node.exponent())));
      default -> 2;
    };
  }
}
