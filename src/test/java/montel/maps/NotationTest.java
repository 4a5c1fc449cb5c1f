package montel.maps;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import montel.maps.notation.FormulaPrinter;
import montel.maps.notation.MapParser;
import montel.maps.notation.NotationException;
import montel.scene.Home;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Compiler;
import montel.script.Diagnostic;
import montel.script.Plane;
import montel.script.Script;
import montel.script.syntax.MapDetector;
import montel.script.syntax.Tokens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  private static String script(String text) {
    return MapRuns.map(text).script();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z -> z^2 + c",
        "z ↦ z² + c",
        "z |-> z**2 + c",
        "f(z) = z^2 + c",
        "f_c(z) := z^2 + c.",
        "f(z, c) = z^2 + c",
        "f: z → z^2 + c",
        "z = z^2 + c",
        "Z^2 + C",
        "w = z^2 + c",
        "w -> w^2 + c",
        "z_{n+1} = z_n^2 + c",
        "zₙ₊₁ = zₙ² + c",
        "x_{k+1} = x_{k}^{2} + c,",
        "iterate z^2+c",
        "$z \\mapsto z^{2} + c$",
        "\\[ f_{c}\\colon z \\to \\left( z^2 \\right) + c \\]",
        "\\begin{equation} P(z) &= z^2 \\, + c \\label{eq:one} \\end{equation}",
        "(z^2 + c)",
        "𝑧^2 + 𝑐",
        "// The quadratic family\r\nz^2 +\r\nc",
        "z^n + c where n = 2",
        "z^(n - 1) + c, n = m + 1, m = 2"
      })
  void theseAreAllTheQuadraticFamily(String text) {
    assertEquals(script("z^2+c"), script(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          cz(1-z)                              => c*z*(1 - z)
          3c^2z^2                              => 3c^2*z^2
          c sin z + 1                          => c*sin(z) + 1
          csinz                                => c*sin(z)
          c sin 2z cos z                       => c*sin(2z)*cos(z)
          c sin^2 z                            => c*sin(z)^2
          c sin z^2                            => c*sin(z^2)
          c sin(z)^2                           => c*sin(z)^2
          c \\cot z                            => c*(1/tan(z))
          ln z + c                             => log(z) + c
          ce^z                                 => c*exp(z)
          c\\mathrm{e}^{-z}                    => c*exp(-z)
          2e^z + 1e-3c                         => 2*exp(z) + 0.001c
          z^2 + \\frac{c}{z^2}                 => z^2 + c/z^2
          \\frac12 z^2 − c                     => 1/2*z^2 - c
          z^-2 - (c - z)                       => z^-2 - (c - z)
          \\bar z^2 + \\overline{c}            => conj(z)^2 + conj(c)
          z̄² + c                               => conj(z)^2 + c
          (|Re z| + i|Im z|)^2 + c             => (|re(z)| + i*|im(z)|)^2 + c
          c|z - |z||                           => c*abs(z - |z|)
          \\operatorname{Re}(z) z + c          => re(z)*z + c
          \\sqrt[3]{z} + \\sqrt{c}             => z^(1/3) + sqrt(c)
          (x + iy)^2 + c                       => (re(z) + i*im(z))^2 + c
          c[z + 1]^2                           => c*(z + 1)^2
          newton z^3 - c                       => z - (z^3 - c)/(3z^2)
          """)
  void aMapMeansWhatItDoesOnPaper(String text, String formula) {
    assertEquals(formula, FormulaPrinter.print(MapParser.parse(text).formula(), Map.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          \\lambda z(1-z)       => λ []
          r x (1 - x)           => r []
          re^z                  => r []
          z^3 + az + c          => c [a]
          z^3 + a_1z + a_0      => a_1 [a_0]
          z^n + μ/z^n           => μ [n]
          w -> w^2 + z          => z []
          w -> w^2 + zw + c     => c [z_]
          z^2 + A               => A []
          """)
  void oneLetterIsTheParameterAndTheOthersGetFields(String text, String letters) {
    Script script = Compiler.compile(text).orThrow();
    List<String> fields = script.parameters().stream().map(Script.Parameter::name).toList();
    assertEquals(letters, script.parameterName() + " " + fields);
    assertEquals(Plane.PARAMETER, script.plane());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          z^2 »+                        => ends
          »(z^2 + c                     => not closed
          z^2 + c»)                     => end of the map
          1/2»z                         => 1/(2z)
          z^2»^3                        => (z^2)^3
          e^2»z + c                     => e^(2z)
          sin»^-1 z                     => arcsin
          z»2 + c                       => z^2
          z^2 + 0»,3                    => point
          »sqr(z) + c                   => not a function
          z^2 + »\\wp(z)                => no meaning
          z^2 + c + »z_{n-1}            => earlier iterates
          »c + 1                        => no z
          z^2 + c »= 0                  => left side
          z^2 + az + »A                 => Capitals
          z^2 + »1e99999                => limit
          »newton |z| - 1               => derivative
          z^2 + c» follow 2             => has 1
          z^2 + c follow »0             => from 1
          z^2 + c from »z               => parameters
          """)
  void errorsPointAtTheCause(String marked, String advice) {
    Compilation compilation = Compiler.compile(marked.replace("»", ""));
    assertNull(compilation.script());
    Diagnostic error = compilation.diagnostics().get(0);
    assertTrue(error.message().contains(advice), error.message());
    assertEquals(marked.indexOf('»'), error.start(), error.message());
  }

  @Test
  void mapsPastALimitAreRefused() {
    for (String text :
        List.of(
            "z" + " ".repeat(5000),
            "z" + "+1".repeat(300),
            "c" + "(".repeat(99) + "z",
            "sin ".repeat(99) + "z")) {
      assertTrue(Compiler.compile(text).diagnostics().get(0).message().contains("limit"), text);
    }
  }

  /** Whatever is typed gets an error at a place in the text, or a script and its views. */
  @Test
  void noTextBreaksTheCompiler() {
    String[] parts =
        ("z z z z c c a 0 1 2 0.5 1e300 i e π + + - - * / / ^ ^ ^2 ^3 ( ) | sin tan exp log bar re"
                + " \\frac { } _ = , newton from follow ² \\ $ .")
            .split(" ");
    Random random = new Random(1);
    int maps = 0;
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int length = 1 + random.nextInt(9); length > 0; length--) {
        text.append(parts[random.nextInt(parts.length)]).append(random.nextBoolean() ? " " : "");
      }
      Compilation compilation =
          assertDoesNotThrow(() -> Compiler.compile(text.toString()), text::toString);
      Script script = compilation.script();
      if (script == null) {
        assertTrue(compilation.diagnostics().get(0).end() <= text.length(), text::toString);
        // Only a limit may make the script of a well-formed map fail.
        boolean isPastLimit = compilation.diagnostics().get(0).message().contains("limit");
        if (!isPastLimit && MapDetector.isMap(new Tokens(text.toString()))) {
          assertThrows(
              NotationException.class, () -> new TypedMap(text.toString()), text::toString);
        }
      } else if (maps++ % 3 == 0) {
        assertDoesNotThrow(() -> Home.framed(Scene.EMPTY, script).get(Keys.SPAN), text::toString);
      }
    }
    assertTrue(maps > 500, maps + " maps");
  }
}
