package montel.trim;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHierarchy;
import org.teavm.model.ClassHolder;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.Variable;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.vm.spi.TeaVMHost;
import org.teavm.vm.spi.TeaVMPlugin;

/**
 * Runs inside TeaVM's compiler, to keep the module small. ANTLR's runtime builds a few messages
 * with {@code String.format}, which alone would bring in number formats, locales and currencies.
 * This sends those calls to {@link PlainFormat}. It also drops the {@code toString} that javac
 * writes for each record, which serves only tests and debuggers.
 */
public final class TrimPlugin implements TeaVMPlugin {
  private static final Set<String> FORMATTERS =
      Set.of("java.lang.String.format", "java.io.PrintStream.format", "java.io.PrintStream.printf");

  @Override
  public void install(TeaVMHost host) {
    host.add(
        (holder, context) -> {
          if (holder.getName().startsWith("org.antlr.")) {
            transform(holder);
          } else if (holder.getName().startsWith("montel.")
              && "java.lang.Record".equals(holder.getParent())) {
            dropGeneratedToString(holder, context.getHierarchy());
          }
        });
  }

  /** javac marks the generated method as final, which no written one here is. */
  private static void dropGeneratedToString(ClassHolder record, ClassHierarchy hierarchy) {
    MethodHolder method = record.getMethod(new MethodDescriptor("toString", String.class));
    if (method != null && method.getModifiers().contains(ElementModifier.FINAL)) {
      ProgramEmitter.create(method, hierarchy).constant("record").returnValue();
    }
  }

  private static void transform(ClassHolder holder) {
    for (MethodHolder method : holder.getMethods()) {
      if (method.getProgram() != null) {
        method.getProgram().getBasicBlocks().forEach(TrimPlugin::transform);
      }
    }
  }

  private static void transform(BasicBlock block) {
    for (Instruction instruction : block) {
      if (instruction instanceof InvokeInstruction call
          && FORMATTERS.contains(
              call.getMethod().getClassName() + "." + call.getMethod().getName())) {
        redirect(call);
      }
    }
  }

  /** The new callee is static, so a receiver becomes its first argument. */
  private static void redirect(InvokeInstruction call) {
    List<ValueType> signature = new ArrayList<>(List.of(call.getMethod().getSignature()));
    List<Variable> arguments = new ArrayList<>(call.getArguments());
    if (call.getInstance() != null) {
      signature.add(0, ValueType.object(call.getMethod().getClassName()));
      arguments.add(0, call.getInstance());
    }
    call.setInstance(null);
    call.setType(InvocationType.SPECIAL);
    call.setArguments(arguments.toArray(Variable[]::new));
    call.setMethod(
        new MethodReference(
            PlainFormat.class.getName(), "format", signature.toArray(ValueType[]::new)));
  }
}
