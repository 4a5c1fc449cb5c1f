package montel.trim.shrink;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Numbers the reachable definitions so that the module compresses well. The most used come first,
 * since their indices take one byte. The rest go by kind and then by name, which puts similar code
 * within gzip's window of 32 kB, and gives the parts of one class indices that share a byte.
 */
final class DefinitionOrder {
  /** How many indices fit one byte of LEB128: a type's is often signed. */
  private static final int SHORT_INDICES = 128;

  private static final int SHORT_TYPE_INDICES = 64;

  /** Marks in TeaVM's names. Each of these is more like its own kind than like its own class. */
  private static final List<String> KINDS =
      List.of(
          "@isSupertypes",
          "@caller",
          "::<init>",
          "::<clinit>",
          "::equals",
          "::hashCode",
          "@class",
          "@vt",
          "@string");

  /** Without those that are imported. */
  final List<FunctionDefinition> functions = new ArrayList<>();

  final List<GlobalDefinition> globals = new ArrayList<>();
  final List<List<TypeDefinition>> recursionGroups = new ArrayList<>();

  private final Map<Definition, Integer> uses;
  private final Set<Definition> placed = new HashSet<>();
  private final Map<Definition, Integer> indices = new HashMap<>();
  private final Map<Class<?>, Integer> counts = new HashMap<>();

  DefinitionOrder(ModuleGraph module) {
    uses = module.useCounts();
    placed.addAll(module.imports());
    module.imports().forEach(this::number);
    sorted(TypeDefinition.class, SHORT_TYPE_INDICES).forEach(this::placeType);
    sorted(GlobalDefinition.class, SHORT_INDICES).forEach(this::placeGlobal);
    functions.addAll(sorted(FunctionDefinition.class, SHORT_INDICES));
    functions.forEach(this::number);
  }

  int indexOf(Definition definition) {
    return Objects.requireNonNull(indices.get(definition), definition.name);
  }

  private <T extends Definition> List<T> sorted(Class<T> space, int shortIndices) {
    List<T> all = new ArrayList<>();
    uses.keySet().stream()
        .filter(definition -> space.isInstance(definition) && !placed.contains(definition))
        .forEach(definition -> all.add(space.cast(definition)));
    all.sort(Comparator.comparingInt(definition -> -uses.getOrDefault(definition, 0)));
    int free = Math.max(0, shortIndices - counts.getOrDefault(space, 0));
    all.subList(Math.min(free, all.size()), all.size())
        .sort(Comparator.comparing(DefinitionOrder::kind).thenComparing(named -> named.name));
    return all;
  }

  private static String kind(Definition definition) {
    return KINDS.stream().filter(definition.name::contains).findFirst().orElse("");
  }

  /** A type may refer only to its own group and to earlier ones. */
  private void placeType(TypeDefinition type) {
    if (placed.addAll(type.group)) {
      for (Definition used : Definition.usedBy(type.group.stream().flatMap(Definition::operands))) {
        placeType((TypeDefinition) used);
      }
      recursionGroups.add(type.group);
      type.group.forEach(this::number);
    }
  }

  /** An initialiser may read only earlier globals. */
  private void placeGlobal(GlobalDefinition global) {
    if (placed.add(global)) {
      for (Definition used : Definition.usedBy(global.operands())) {
        if (used instanceof GlobalDefinition earlier) {
          placeGlobal(earlier);
        }
      }
      globals.add(global);
      number(global);
    }
  }

  private void number(Definition definition) {
    indices.put(definition, counts.merge(definition.getClass(), 1, Integer::sum) - 1);
  }
}
