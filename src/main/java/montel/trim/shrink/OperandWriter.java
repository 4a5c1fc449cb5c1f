package montel.trim.shrink;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import montel.trim.shrink.Operand.HeapType;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Signed;
import montel.trim.shrink.Operand.Unsigned;
import montel.trim.shrink.Operand.Verbatim;

/** Writes numbers, operands and instructions, each in its shortest form. */
final class OperandWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final DefinitionOrder order;
  private final Map<LocalVariable, Integer> locals = new HashMap<>();

  OperandWriter(DefinitionOrder order) {
    this.order = order;
  }

  byte[] toArray() {
    return out.toByteArray();
  }

  /** Gives a local the next index. */
  void declare(LocalVariable local) {
    locals.put(local, locals.size());
  }

  void unsigned(int value) {
    int rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.write(rest & 0x7F | 0x80);
    }
    out.write(rest);
  }

  private void signed(long value) {
    long rest = value;
    for (; rest < -64 || rest > 63; rest >>= 7) {
      out.write((int) rest & 0x7F | 0x80);
    }
    out.write((int) rest & 0x7F);
  }

  <T> void vector(Collection<T> elements, Consumer<T> element) {
    unsigned(elements.size());
    elements.forEach(element);
  }

  /** Writes some content after its size. */
  void sized(Consumer<OperandWriter> content) {
    OperandWriter inner = new OperandWriter(order);
    content.accept(inner);
    unsigned(inner.out.size());
    out.writeBytes(inner.toArray());
  }

  void code(List<Instr> code) {
    for (Instr instruction : code) {
      if (instruction.opcode() > 0xFF) {
        out.write(instruction.opcode() >> 8);
      }
      out.write(instruction.opcode());
      instruction.operands().forEach(this::operand);
    }
  }

  void operand(Operand operand) {
    if (operand instanceof Unsigned number) {
      unsigned(number.value());
    } else if (operand instanceof Signed number) {
      signed(number.value());
    } else if (operand instanceof Verbatim verbatim) {
      out.writeBytes(verbatim.bytes().getBytes(StandardCharsets.ISO_8859_1));
    } else if (operand instanceof HeapType heap) {
      signed(order.indexOf(heap.type()));
    } else if (operand instanceof LocalVariable local) {
      unsigned(Objects.requireNonNull(locals.get(local)));
    } else {
      unsigned(order.indexOf((Definition) operand));
    }
  }
}
