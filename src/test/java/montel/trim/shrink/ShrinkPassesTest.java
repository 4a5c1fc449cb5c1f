package montel.trim.shrink;

import static montel.trim.shrink.Instr.CALL;
import static montel.trim.shrink.Instr.DROP;
import static montel.trim.shrink.Instr.END;
import static montel.trim.shrink.Instr.GLOBAL_GET;
import static montel.trim.shrink.Instr.LOCAL_GET;
import static montel.trim.shrink.Instr.LOCAL_SET;
import static montel.trim.shrink.Instr.REF_CAST_NULL;
import static montel.trim.shrink.Instr.REF_FUNC;
import static montel.trim.shrink.Instr.REF_NULL;
import static montel.trim.shrink.Instr.STRUCT_NEW;
import static montel.trim.shrink.Instr.STRUCT_NEW_DEFAULT;
import static montel.trim.shrink.Instr.STRUCT_SET;
import static montel.trim.shrink.Instr.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import montel.trim.shrink.Operand.HeapType;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Signed;
import montel.trim.shrink.Operand.Unsigned;
import montel.trim.shrink.StartEvaluation.FieldStore;
import org.junit.jupiter.api.Test;

/** Each pass where it applies, and where it would change what the module does. */
class ShrinkPassesTest {
  private static final List<Operand> ANY = List.of(new Signed(-0x12));
  private static final Instr NULL = of(REF_NULL, new Signed(-0x0F));

  /** A struct with one field, which takes any reference. */
  private final TypeDefinition box = type(List.of(ANY));

  private final List<Operand> boxType = List.of(new Signed(TypeCodes.REF_NULL), new HeapType(box));
  private final Instr store = of(STRUCT_SET, box, new Unsigned(0));
  private final GlobalDefinition a = emptyBox("a");
  private final GlobalDefinition b = emptyBox("b");

  @Test
  void theLastStoreBecomesTheInitialiserAlsoThroughACall() {
    FunctionDefinition fill = function("fill", List.of(boxType, ANY));
    List<LocalVariable> parameters = fill.parameters();
    fill.code = code(of(LOCAL_GET, parameters.get(0)), of(LOCAL_GET, parameters.get(1)), store);
    FunctionDefinition start = start(get(a), NULL, store, get(a), get(b), of(CALL, fill));
    StartEvaluation.run(start, any -> true);
    assertEquals(code(), start.code);
    assertEquals(code(get(b), of(STRUCT_NEW, box)), a.initialiser);
  }

  @Test
  void aStoreThatClosesACycleStaysInTheStartFunction() {
    FunctionDefinition start = start(get(a), get(b), store, get(b), get(a), store);
    StartEvaluation.run(start, any -> true);
    assertEquals(code(get(b), get(a), store), start.code);
    assertEquals(code(NULL, of(STRUCT_NEW, box)), b.initialiser);
  }

  @Test
  void evaluationStopsAtACallThatDoesMoreThanStore() {
    FunctionDefinition other = function("other", List.of(), get(a), NULL, store, get(a), of(DROP));
    FunctionDefinition start = start(of(CALL, other), get(a), get(b), store);
    List<Instr> before = start.code;
    StartEvaluation.run(start, any -> true);
    assertEquals(before, start.code);
    assertEquals(code(of(STRUCT_NEW_DEFAULT, box)), a.initialiser);
  }

  @Test
  void aGlobalIsInlinedOnlyIfNothingElseCanSeeIt() {
    a.initialiser = code(get(b), of(STRUCT_NEW, box));
    GlobalInlining.run(module(get(a), get(b)));
    assertEquals(code(get(b), of(STRUCT_NEW, box)), a.initialiser);
    GlobalInlining.run(module(get(a)));
    assertEquals(code(of(STRUCT_NEW_DEFAULT, box), of(STRUCT_NEW, box)), a.initialiser);
  }

  @Test
  void aMethodMovesIntoItsCallerOnlyIfNothingElseCallsIt() {
    FunctionDefinition method = function("C::m", List.of(boxType, ANY));
    LocalVariable self = method.parameters().get(0);
    Instr argument = of(LOCAL_GET, method.parameters().get(1));
    method.code = code(of(LOCAL_GET, self), argument, store);
    FunctionDefinition caller = function("C::m@caller", List.of(ANY, ANY));
    Instr receiver = of(LOCAL_GET, caller.parameters().get(0));
    Instr cast = of(REF_CAST_NULL, new HeapType(box));
    List<Instr> forwarding = code(receiver, cast, argument, of(CALL, method));
    caller.code = forwarding;

    CallerInlining.run(module(of(REF_FUNC, caller), of(CALL, method)));
    assertEquals(forwarding, caller.code);
    CallerInlining.run(module(of(REF_FUNC, caller)));
    assertEquals(
        code(receiver, cast, of(LOCAL_SET, self), of(LOCAL_GET, self), argument, store),
        caller.code);
  }

  @Test
  void namedClassesKeepTheirSubtypeTestAndArraysTheirVirtualTable() {
    GlobalDefinition named = emptyBox("Named@class");
    GlobalDefinition lambda = emptyBox("Lambda@class");
    Predicate<FieldStore> needed =
        ClassMetadata.neededIn(module(get(lambda), of(CALL, function("f", List.of(), get(named)))));
    Instr test = of(REF_FUNC, function("C@isSupertypes", List.of()));
    Instr table = get(emptyBox("C@vt"));
    assertTrue(needed.test(new FieldStore(named, 0, test)));
    assertFalse(needed.test(new FieldStore(lambda, 0, test)));
    assertFalse(needed.test(new FieldStore(lambda, 0, table)));
    assertTrue(needed.test(new FieldStore(lambda, 0, get(a))));
    assertTrue(needed.test(new FieldStore(emptyBox("Array<&I>@class"), 0, table)));
  }

  private GlobalDefinition emptyBox(String name) {
    GlobalDefinition global = new GlobalDefinition(boxType, false);
    global.name = name;
    global.initialiser = code(of(STRUCT_NEW_DEFAULT, box));
    return global;
  }

  private static ModuleGraph module(Instr... start) {
    return new ModuleGraph(List.of(), List.of(), start(start));
  }

  private static FunctionDefinition start(Instr... code) {
    return function("start", List.of(), code);
  }

  private static FunctionDefinition function(
      String name, List<List<Operand>> parameters, Instr... code) {
    FunctionDefinition function = new FunctionDefinition(type(parameters));
    function.name = name;
    function.code = code(code);
    return function;
  }

  private static TypeDefinition type(List<List<Operand>> members) {
    TypeDefinition type = new TypeDefinition();
    type.members.addAll(members);
    return type;
  }

  private static Instr get(GlobalDefinition global) {
    return of(GLOBAL_GET, global);
  }

  private static List<Instr> code(Instr... instructions) {
    List<Instr> code = new ArrayList<>(List.of(instructions));
    code.add(of(END));
    return code;
  }
}
