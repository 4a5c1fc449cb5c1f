package montel.ir;

import java.util.List;
import java.util.Locale;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;

/** Lists a program's IR, for a person to read. */
public final class ProgramPrinter {
  private final StringBuilder text = new StringBuilder();
  private final GraphPrinter<Expr> expressions = new GraphPrinter<>(ProgramPrinter::syntax);

  private ProgramPrinter() {}

  public static String print(Program program) {
    ProgramPrinter printer = new ProgramPrinter();
    program.body().forEach(statement -> printer.print(statement, ""));
    return printer.text.toString();
  }

  private void print(Statement statement, String indent) {
    String inner = indent + "  ";
    if (statement instanceof Assign assign) {
      line(indent, assign.target().name() + " = " + expression(assign.value(), indent));
    } else if (statement instanceof If branch) {
      line(indent, "if " + expression(branch.condition(), indent));
      branch.then().forEach(each -> print(each, inner));
      if (!branch.otherwise().isEmpty()) {
        line(indent, "else");
        branch.otherwise().forEach(each -> print(each, inner));
      }
    } else if (statement instanceof Loop loop) {
      line(indent, loop.counted() ? "counted loop" : "loop");
      loop.body().forEach(each -> print(each, inner));
      line(indent, "until " + expression(loop.until(), inner));
    } else {
      Repeat repeat = (Repeat) statement;
      line(indent, "repeat " + expression(repeat.times(), indent));
      repeat.body().forEach(each -> print(each, inner));
    }
  }

  private String expression(Expr expr, String indent) {
    return expressions.print(List.of(expr), temporary -> line(indent, temporary)).get(0);
  }

  private void line(String indent, String line) {
    text.append(indent).append(line).append('\n');
  }

  private static String syntax(Expr node, List<String> args) {
    String name = node.op().name().toLowerCase(Locale.ROOT);
    return switch (node.op()) {
      case NUMBER -> node.number().toString();
      case READ -> node.variable().name();
      case PI -> name;
      case POWER -> GraphPrinter.infix("^", List.of(args.get(0), String.valueOf(node.exponent())));
      case ADD -> GraphPrinter.infix("+", args);
      case SUB -> GraphPrinter.infix("-", args);
      case MUL -> GraphPrinter.infix("*", args);
      case DIV -> GraphPrinter.infix("/", args);
      case LESS -> GraphPrinter.infix("<", args);
      case LESS_EQUAL -> GraphPrinter.infix("<=", args);
      case AND, OR, XOR -> GraphPrinter.infix(name, args);
      default -> GraphPrinter.call(name, args);
    };
  }
}
