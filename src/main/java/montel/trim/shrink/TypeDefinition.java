package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A struct, array or function type. */
final class TypeDefinition extends Definition {
  final List<Operand> encoding = new ArrayList<>();

  /** The types of a struct's fields, or of a function's parameters. */
  final List<List<Operand>> members = new ArrayList<>();

  /** Its recursion group, which is part of its identity and so is kept whole. */
  List<TypeDefinition> group = List.of(this);

  boolean isFunction;

  @Override
  Stream<Operand> operands() {
    return encoding.stream();
  }
}
