package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import montel.trim.shrink.ModuleGraph.ModuleSection;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Unsigned;
import montel.trim.shrink.Operand.Verbatim;

/** Reads the sections that TeaVM writes, and refuses any other. */
final class ModuleDecoder {
  static final int RECURSION_GROUP = 0x4E;

  private static final int SUBTYPE = 0x50;
  private static final int ARRAY_TYPE = 0x5E;
  private static final int STRUCT_TYPE = 0x5F;
  private static final int FUNCTION_TYPE = 0x60;

  // The kinds of import and export.
  private static final int FUNCTION_KIND = 0;
  private static final int MEMORY_KIND = 2;
  private static final int GLOBAL_KIND = 3;

  // The subsections of the name section.
  private static final int FUNCTION_NAMES = 1;
  private static final int TYPE_NAMES = 4;
  private static final int GLOBAL_NAMES = 7;

  private final OperandReader in;
  private final List<ModuleSection> sections = new ArrayList<>();
  private final List<Definition> imports = new ArrayList<>();
  private int typeCount;
  private int start;
  private boolean named;

  private ModuleDecoder(byte[] bytes) {
    in = new OperandReader(bytes);
  }

  static ModuleGraph decode(byte[] bytes) {
    ModuleDecoder decoder = new ModuleDecoder(bytes);
    OperandReader in = decoder.in;
    if (!in.text(ModuleGraph.HEADER.length()).equals(ModuleGraph.HEADER)) {
      throw new IllegalArgumentException("This is not a WebAssembly module.");
    }
    while (in.position < bytes.length) {
      decoder.section();
    }
    if (!decoder.named) {
      throw new IllegalArgumentException("The module has no names: turn TeaVM's minifying off.");
    }
    return new ModuleGraph(decoder.sections, decoder.imports, in.functions.get(decoder.start));
  }

  private void section() {
    int id = in.nextByte();
    int size = in.unsigned();
    int from = in.position;
    int end = from + size;
    if (id == ModuleGraph.CUSTOM && in.text(in.unsigned()).equals("name")) {
      names(end);
      return;
    }
    in.position = from;
    List<Operand> content = new ArrayList<>();
    switch (id) {
      case ModuleGraph.CUSTOM, ModuleGraph.DATA -> content.add(new Verbatim(in.text(size)));
      case ModuleGraph.IMPORT -> in.vector(content, () -> importEntry(content));
      case ModuleGraph.EXPORT -> in.vector(content, () -> exportEntry(content));
      case ModuleGraph.TAG ->
          in.vector(content, () -> content.addAll(List.of(in.number(), in.type(in.unsigned()))));
      case ModuleGraph.TYPE -> repeat(this::recursionGroup);
      case ModuleGraph.FUNCTION -> repeat(this::function);
      case ModuleGraph.GLOBAL -> repeat(() -> global().initialiser = in.expression(List.of()));
      case ModuleGraph.START -> start = in.unsigned();
      case ModuleGraph.CODE ->
          in.functions
              .subList(in.functions.size() - in.unsigned(), in.functions.size())
              .forEach(this::body);
      // With no table, this section only declares the operands of ref.func.
      case ModuleGraph.ELEMENT -> in.position = end;
      default -> throw new IllegalArgumentException("Unknown section " + id);
    }
    if (in.position != end) {
      throw new IllegalArgumentException("Section " + id + " does not end where it says.");
    }
    sections.add(new ModuleSection(id, content));
  }

  private void repeat(Runnable element) {
    in.vector(new ArrayList<>(), element);
  }

  private void recursionGroup() {
    List<TypeDefinition> group = new ArrayList<>();
    if (in.peek() == RECURSION_GROUP) {
      in.nextByte();
      repeat(() -> group.add(typeDefinition()));
    } else {
      group.add(typeDefinition());
    }
    group.forEach(type -> type.group = group);
  }

  private TypeDefinition typeDefinition() {
    TypeDefinition type = in.type(typeCount++);
    List<Operand> copy = type.encoding;
    if (in.peek() == SUBTYPE) {
      copy.add(in.number());
      in.vector(copy, () -> copy.add(in.type(in.unsigned())));
    }
    Unsigned form = in.number();
    copy.add(form);
    switch (form.value()) {
      case ARRAY_TYPE -> field(type);
      case STRUCT_TYPE -> in.vector(copy, () -> field(type));
      case FUNCTION_TYPE -> {
        type.isFunction = true;
        in.vector(copy, () -> member(type));
        in.vector(copy, () -> copy.addAll(in.valueType()));
      }
      default -> throw new IllegalArgumentException("Unknown form of type " + form.value());
    }
    return type;
  }

  /** A field's type is followed by its mutability. */
  private void field(TypeDefinition owner) {
    member(owner);
    owner.encoding.add(in.number());
  }

  private void member(TypeDefinition owner) {
    List<Operand> type = in.valueType();
    owner.members.add(type);
    owner.encoding.addAll(type);
  }

  private void importEntry(List<Operand> copy) {
    copyName(copy);
    copyName(copy);
    Unsigned kind = in.number();
    copy.add(kind);
    switch (kind.value()) {
      case FUNCTION_KIND -> {
        FunctionDefinition function = function();
        imports.add(function);
        copy.add(function.type);
      }
      case GLOBAL_KIND -> {
        GlobalDefinition global = global();
        imports.add(global);
        copy.addAll(global.type);
        copy.add(new Unsigned(global.mutable ? 1 : 0));
      }
      case MEMORY_KIND -> {
        boolean hasMaximum = (in.peek() & 1) != 0;
        copy.addAll(List.of(in.number(), in.number()));
        if (hasMaximum) {
          copy.add(in.number());
        }
      }
      default -> throw new IllegalArgumentException("Unknown kind of import " + kind.value());
    }
  }

  private void exportEntry(List<Operand> copy) {
    copyName(copy);
    Unsigned kind = in.number();
    copy.add(kind);
    copy.add(
        switch (kind.value()) {
          case FUNCTION_KIND -> in.functions.get(in.unsigned());
          case GLOBAL_KIND -> in.globals.get(in.unsigned());
          default -> in.number();
        });
  }

  private void copyName(List<Operand> copy) {
    Unsigned length = in.number();
    copy.addAll(List.of(length, new Verbatim(in.text(length.value()))));
  }

  private FunctionDefinition function() {
    FunctionDefinition function = new FunctionDefinition(in.type(in.unsigned()));
    in.functions.add(function);
    return function;
  }

  private GlobalDefinition global() {
    GlobalDefinition global = new GlobalDefinition(in.valueType(), in.nextByte() != 0);
    in.globals.add(global);
    return global;
  }

  private void body(FunctionDefinition function) {
    in.unsigned(); // its size
    List<LocalVariable> locals = function.parameters();
    repeat(
        () -> {
          int count = in.unsigned();
          List<Operand> type = in.valueType();
          for (int i = 0; i < count; i++) {
            locals.add(new LocalVariable(locals.size(), type));
          }
        });
    function.code = in.expression(locals);
  }

  private void names(int end) {
    named = true;
    while (in.position < end) {
      int subsection = in.nextByte();
      int size = in.unsigned();
      switch (subsection) {
        case FUNCTION_NAMES -> repeat(() -> name(in.functions.get(in.unsigned())));
        case TYPE_NAMES -> repeat(() -> name(in.type(in.unsigned())));
        case GLOBAL_NAMES -> repeat(() -> name(in.globals.get(in.unsigned())));
        default -> in.position += size;
      }
    }
  }

  private void name(Definition definition) {
    definition.name = in.text(in.unsigned());
  }
}
