package montel.trim.shrink;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import montel.trim.shrink.StartEvaluation.FieldStore;

/**
 * Leaves out two fields that TeaVM fills in for every class, each lambda included.
 *
 * <ul>
 *   <li>The subtype test serves only {@code Class.isInstance} and {@code isAssignableFrom}; {@code
 *       instanceof} and casts do without the field. It stays for each class that some code names,
 *       as a class literal does.
 *   <li>The pointer to the virtual table is read only for arrays. {@code new} names the table
 *       itself.
 * </ul>
 */
final class ClassMetadata {
  private ClassMetadata() {}

  static Predicate<FieldStore> neededIn(ModuleGraph module) {
    Set<Operand> namedByCode = new HashSet<>();
    for (FunctionDefinition function : module.reachable(FunctionDefinition.class)) {
      if (function != module.start()) {
        function.operands().forEach(namedByCode::add);
      }
    }
    return store -> {
      String owner = store.target().name;
      if (!owner.endsWith("@class") || owner.startsWith("Array<")) {
        return true;
      }
      String value = store.value().operand() instanceof Definition named ? named.name : "";
      return value.endsWith("@isSupertypes")
          ? namedByCode.contains(store.target())
          : !value.endsWith("@vt");
    };
  }
}
