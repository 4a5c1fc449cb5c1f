package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.syntax.Highlighter;
import org.junit.jupiter.api.Test;

class GeneratedScriptsTest {
  private static final String[] FRAGMENTS =
      ("( ) | [ ] \" . : , ^ ² - / = < ~ { {real} // \r \0 \uD83D 1e 9e99999 2i π if then else do"
              + " until end set to on iterate repeat times par probe default reduce mod stops"
              + " cycles critical( diff( sin period load report")
          .split(" ");

  @Test
  void compileAndUseEveryOperation() {
    Set<Op> unused = EnumSet.allOf(Op.class);
    for (int seed = 0; seed < 500; seed++) {
      String text = new ScriptGenerator(seed).script();
      Compilation compilation = Compiler.compile(text);
      assertNotNull(compilation.script(), text + "\n" + compilation.diagnostics());
      for (Statement statement :
          Statements.flatten(compilation.orThrow().parameterProgram().body())) {
        Node.postOrder(List.of(Statements.expression(statement)))
            .forEach(node -> unused.remove(node.op()));
      }
    }
    assertEquals(Set.of(), unused);
  }

  @Test
  void mostlyDrawVariedPictures() {
    int varied = 0;
    for (int seed = 0; seed < 100; seed++) {
      Scene scene = Scene.EMPTY.with(Keys.SCRIPT, new ScriptGenerator(seed).script());
      Setup setup = Pixel.setup(scene.with(Keys.ITERATIONS, 30), 8, 8);
      Set<Integer> counts = new HashSet<>();
      for (int i = 0; i < 64; i++) {
        Complex point = new Complex(i % 8 * 0.41 - 1.7, (i >> 3) * 0.33 - 1.2);
        counts.add(Pixel.of(setup, setup.program(), point).count());
      }
      varied += counts.size() >= 4 ? 1 : 0;
    }
    assertTrue(varied >= 80, varied + " of 100 show four counts or more");
  }

  @Test
  void noMutationCrashesTheCompilerOrTheHighlighter() {
    Random random = new Random(1);
    for (int seed = 0; seed < 6000; seed++) {
      StringBuilder text = new StringBuilder(new ScriptGenerator(seed).script());
      for (int i = random.nextInt(3); i >= 0; i--) {
        mutate(text, random);
      }
      check(text.toString());
    }
  }

  @Test
  void noStringOfFragmentsCrashesThem() {
    Random random = new Random(2);
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(7); length > 0; length--) {
        text.append(FRAGMENTS[random.nextInt(FRAGMENTS.length)]);
        text.append(List.of("", " ", " z ").get(random.nextInt(3)));
      }
      check(text.toString());
    }
  }

  private static void mutate(StringBuilder text, Random random) {
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(12));
    switch (random.nextInt(5)) {
      case 0 -> text.delete(start, end);
      case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(start, end));
      case 2 -> text.setLength(start);
      case 3 -> text.insert(start, (char) random.nextInt(random.nextBoolean() ? 128 : 65_536));
      default -> text.insert(start, " " + FRAGMENTS[random.nextInt(FRAGMENTS.length)] + " ");
    }
  }

  private static void check(String text) {
    Compilation compilation = Compiler.compile(text);
    List<Diagnostic> diagnostics = compilation.diagnostics();
    assertEquals(
        compilation.script() == null, diagnostics.stream().anyMatch(Diagnostic::isError), text);
    for (Diagnostic diagnostic : diagnostics) {
      assertTrue(
          0 <= diagnostic.start()
              && diagnostic.start() <= diagnostic.end()
              && diagnostic.end() <= text.length(),
          text);
      for (String jargon : List.of("<EOF>", "mismatched", "viable", "extraneous", "null")) {
        assertFalse(diagnostic.message().contains(jargon), text + "\n" + diagnostic);
      }
    }
    int covered = 0;
    for (Highlighter.Span span : Highlighter.spans(text)) {
      assertTrue(covered <= span.start() && span.start() < span.end(), text);
      covered = span.end();
    }
    assertTrue(covered <= text.length(), text);
  }
}
