package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import montel.trim.shrink.Operand.LocalVariable;

/** A function, with code unless it is imported. */
final class FunctionDefinition extends Definition {
  final TypeDefinition type;

  /** Includes the final {@code end}. */
  List<Instr> code = List.of();

  FunctionDefinition(TypeDefinition type) {
    this.type = type;
  }

  List<LocalVariable> parameters() {
    List<LocalVariable> parameters = new ArrayList<>();
    type.members.forEach(member -> parameters.add(new LocalVariable(parameters.size(), member)));
    return parameters;
  }

  @Override
  Stream<Operand> operands() {
    return Stream.concat(Stream.of(type), Instr.operandsOf(code));
  }
}
