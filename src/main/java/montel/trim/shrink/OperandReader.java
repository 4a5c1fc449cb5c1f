package montel.trim.shrink;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.trim.shrink.Operand.HeapType;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Signed;
import montel.trim.shrink.Operand.Unsigned;
import montel.trim.shrink.Operand.Verbatim;

/** Reads numbers, types and instructions, and turns indices into definitions. */
final class OperandReader {
  private static final int GC_PREFIX = 0xFB;
  private static final int NUMERIC_PREFIX = 0xFC;

  final List<FunctionDefinition> functions = new ArrayList<>();
  final List<GlobalDefinition> globals = new ArrayList<>();

  private final Map<Integer, TypeDefinition> types = new HashMap<>();
  private final byte[] bytes;
  int position;

  OperandReader(byte[] bytes) {
    this.bytes = bytes;
  }

  int peek() {
    return bytes[position] & 0xFF;
  }

  int nextByte() {
    return bytes[position++] & 0xFF;
  }

  String text(int length) {
    position += length;
    return new String(bytes, position - length, length, StandardCharsets.ISO_8859_1);
  }

  int unsigned() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = nextByte();
      value |= (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  private long signed() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      long next = nextByte();
      if (next < 0x80) {
        return value | (next < 0x40 ? next : next - 0x80) << shift;
      }
      value |= (next & 0x7F) << shift;
    }
  }

  /** A type can be referred to before it is defined. */
  TypeDefinition type(int index) {
    return types.computeIfAbsent(index, unused -> new TypeDefinition());
  }

  /** Also reads the type of a field or of a block. */
  List<Operand> valueType() {
    Operand first = heapType();
    return first instanceof Signed code
            && (code.value() == TypeCodes.REF || code.value() == TypeCodes.REF_NULL)
        ? List.of(first, heapType())
        : List.of(first);
  }

  private Operand heapType() {
    long code = signed();
    return code < 0 ? new Signed(code) : new HeapType(type((int) code));
  }

  /** The instructions up to and including the {@code end} that closes them. */
  List<Instr> expression(List<LocalVariable> locals) {
    List<Instr> code = new ArrayList<>();
    for (int depth = 1; depth > 0; ) {
      int first = nextByte();
      int opcode = first == GC_PREFIX || first == NUMERIC_PREFIX ? first << 8 | nextByte() : first;
      code.add(new Instr(opcode, operands(opcode, locals)));
      depth +=
          switch (opcode) {
            case Instr.BLOCK, Instr.LOOP, Instr.IF, Instr.TRY_TABLE -> 1;
            case Instr.END -> -1;
            default -> 0;
          };
    }
    return code;
  }

  private List<Operand> operands(int opcode, List<LocalVariable> locals) {
    return switch (OperandForm.of(opcode)) {
      case NONE -> List.of();
      case NUMBER -> List.of(number());
      case TWO_NUMBERS -> List.of(number(), number());
      case INTEGER -> List.of(new Signed(signed()));
      case FLOAT -> List.of(new Verbatim(text(Float.BYTES)));
      case DOUBLE -> List.of(new Verbatim(text(Double.BYTES)));
      case LOCAL -> List.of(locals.get(unsigned()));
      case GLOBAL -> List.of(globals.get(unsigned()));
      case FUNCTION -> List.of(functions.get(unsigned()));
      case TYPE -> List.of(type(unsigned()));
      case TYPE_AND_NUMBER -> List.of(type(unsigned()), number());
      case TWO_TYPES -> List.of(type(unsigned()), type(unsigned()));
      case HEAP_TYPE -> List.of(heapType());
      case BLOCK_TYPE -> valueType();
      case CAST_BRANCH -> List.of(number(), number(), heapType(), heapType());
      case LABELS -> labels();
      case CATCHES -> catches();
    };
  }

  Unsigned number() {
    return new Unsigned(unsigned());
  }

  /** Reads a vector: copies its length, and leaves each element to the caller. */
  void vector(List<Operand> copy, Runnable element) {
    Unsigned length = number();
    copy.add(length);
    for (int i = 0; i < length.value(); i++) {
      element.run();
    }
  }

  private List<Operand> labels() {
    List<Operand> operands = new ArrayList<>();
    vector(operands, () -> operands.add(number()));
    operands.add(number());
    return operands;
  }

  private List<Operand> catches() {
    List<Operand> operands = new ArrayList<>(valueType());
    vector(
        operands,
        () -> {
          Unsigned kind = number();
          boolean hasTag = kind.value() < 2;
          operands.addAll(hasTag ? List.of(kind, number(), number()) : List.of(kind, number()));
        });
    return operands;
  }
}
