package montel.trim.shrink;

import java.util.List;
import java.util.stream.Stream;

/** A global, with an initialiser unless it is imported. */
final class GlobalDefinition extends Definition {
  final List<Operand> type;
  final boolean mutable;

  /** A constant expression, with its final {@code end}. */
  List<Instr> initialiser = List.of();

  GlobalDefinition(List<Operand> type, boolean mutable) {
    this.type = type;
    this.mutable = mutable;
  }

  @Override
  Stream<Operand> operands() {
    return Stream.concat(type.stream(), Instr.operandsOf(initialiser));
  }
}
