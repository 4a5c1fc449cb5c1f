package montel.trim.shrink;

import java.util.List;

/**
 * One encoded value in an instruction, a type or a section. An index is held as the {@link
 * Definition} that it stands for, so passes can add, drop and reorder definitions freely.
 */
interface Operand {
  /** A count, a field, a label or a flag, in unsigned LEB128. */
  record Unsigned(int value) implements Operand {}

  /** An integer constant or, if negative, the code of a built-in type, in signed LEB128. */
  record Signed(long value) implements Operand {}

  /** Bytes that hold no index, one to a character so that equal ones compare equal. */
  record Verbatim(String bytes) implements Operand {}

  /** A type's index where a built-in type could stand too, and which is therefore signed. */
  record HeapType(TypeDefinition type) implements Operand {}

  /** A parameter or local. The encoder declares and numbers those that the code mentions. */
  record LocalVariable(int id, List<Operand> type) implements Operand {}
}
