package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each script, "»" stands just before the place that the diagnostic must point to. */
class DiagnosticsTest {
  private static Diagnostic error(String script) {
    Compilation compilation = Compiler.compile(script);
    assertNull(compilation.script(), script);
    return compilation.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
  }

  private static void assertSays(String marked, String advice, Diagnostic diagnostic) {
    assertTrue(diagnostic.message().contains(advice), diagnostic.message());
    assertEquals(marked.indexOf('»') + 1, diagnostic.column(), diagnostic.message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          »// nothing                                    => empty
          iterate z^2+ »until z escapes.                 => a number, a name or a bracket
          iterate z^2+c »z escapes.                      => "until"
          [A]. iterate z^2+c».                           => "until"
          iterate z^2+c until z »escaps.                 => Did you mean "escapes"?
          iterate z^2+1 »untill z escapes.               => Did you mean "until"?
          »itreate z^2 until z escapes.                  => Did you mean "iterate"?
          iterate z^2 + c »while z < 2.                  => Did you mean "until"?
          iterate »ln(z) until z stops.                  => Did you mean "log"?
          iterate »sqr(z) until z stops.                 => Did you mean "sqrt"?
          iterate c*»z(1-z) until z escapes.             => z*(
          iterate (1-z)»z until z escapes.               => "*"
          iterate (z^2+c »until z escapes.               => Add ")"
          iterate z^2+c») until z escapes.               => closes nothing
          iterate |z+c »until z escapes.                 => Add "|"
          iterate z^2+c until »z.                        => a condition is needed
          iterate z^2+c until z stops or »escapes.       => z escapes
          set w to »z escapes.                           => a number is needed
          [A]. »3=3                                      => cannot begin
          »z = z^2 + c until z escapes                   => set z to
          set z »= 1                                     => "to"
          set »end to 1                                  => choose another name
          set »i to 1                                    => Choose another name
          if »z stops then [a].                          => loop
          if »z cycles then [a].                         => loop
          if z escapes »[a].                             => "then"
          if 0 < z »< 1 then [a].                        => "and"
          if z =»= 1 then [a].                           => comparisons are
          if z »!= 1 then [a].                           => not z = 1
          [a]. »else [b].                                => no "if"
          do if z > 1 then: [a]. »until z escapes.       => "end"
          iterate z^2»^3 until z escapes.                => brackets
          iterate z*»*2 until z escapes.                 => "^"
          iterate »1/2z until z escapes.                 => 1/(2*z) or (1/2)*z
          iterate z^2+0»,3 until z escapes.              => 0.3
          iterate z^2+1». + c until z escapes.           => digit
          iterate z^»{2} until z escapes.                => round brackets
          iterate »[z+1]^2 until z escapes.              => round brackets
          iterate »𝑧^2 until z escapes.                  => U+1D467
          [a]. »(never closed                            => comment
          »[Unclosed                                     => square bracket
          »[ | red]                                      => needs a name
          [a]. »{real}                                   => first
          probe »big "P" report z.                       => rational
          »load tools.                                   => plug-in
          par »using each z in saddles at c: [a]. end.   => plug-in
          set z to »roots(z^2 - 1).                      => "for"
          for w in »roots(sin z) [a].                    => polynomial
          for w in 1, 2: »for u in 1, 2 [a]. end.        => inside another
          set z to »critical(1).                         => no "iterate"
          iterate z^2 + »critical(1) until z escapes.    => inside that loop
          """)
  void errorsPointAtTheCauseAndSayHowToFixIt(String marked, String advice) {
    assertSays(marked, advice, error(marked.replace("»", "")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          iterate z^2 + »cz until z escapes.                      => "c*z"
          iterate »sinz until z stops.                            => "sin(z)"
          set radius to 2. iterate z^2 until z > »raduis.         => "radius"
          iterate z^2 until z escapes. report »period.            => z cycles
          set w to z. iterate w^2 until »w escapes.               => Nothing in the loop
          do set w to z^2 until »z stops.                         => Nothing in the loop
          »set z to 0. iterate z^2 + c until z escapes.           => par set z to 0
          iterate z^2 until »z < -1/2.                            => re(z)
          {real} if »log(x) < 0 then [a].                         => re(log(x))
          iterate »sin z^2 until z stops.                         => sin(z^2)
          iterate »sin 2z until z stops.                          => add brackets
          iterate »e^2z until z stops.                            => exponent
          set w to z^2. report z*»diff(w).                        => fixed
          report »diff(bar(z)).                                   => no complex derivative
          {real} »set u to (x, y).                                => first part
          »[A | purpel]                                           => "purple"
          if z > 1 then»: [a].                                    => never closed
          [a]. »end.                                              => closes no block
          »iterate c*z*(1 - z) until z escapes.                   => "par set z to 1/2."
          »iterate z^2 + c*z until z escapes.                     => "par set z to -c/2."
          »iterate z^3 - 3c^2*z + 0.5 until z escapes.            => 2 free singular orbits
          »iterate z^2 + c + e^z until re(z) > 50.                => par set z to critical(
          »iterate exp(z) + c until re(z) > 50.                   => "par set z to c."
          iterate e^z - 2 until »z escapes.                       => "re(z) > 50"
          iterate z - (z^3-1)/diff(z^3-1) until »z escapes.       => "z stops"
          »iterate z^2 + c/z^2 until z escapes.                   => pole
          """)
  void senselessScriptsRunWithOneWarning(String marked, String advice) {
    Compilation compilation = Compiler.compile(marked.replace("»", ""));
    assertNotNull(compilation.script());
    assertEquals(1, compilation.diagnostics().size(), compilation.diagnostics().toString());
    assertSays(marked, advice, compilation.diagnostics().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "par set z to c. iterate z^2 + c until z escapes.",
        "par set z to 0.62996 + 1.0911i. iterate c^2*z^2/(z^3-1) until z stops.",
        "par set z to c. iterate exp(z) + c until re(z) > 50.",
        "iterate c*exp(z) until re(z) > 50.",
        "iterate bar(z)^2 + c until z escapes.",
        "set k to z. set z to 0. iterate z^2 + k until z escapes.",
        "do set z to z^2 if z cycles then [A] until period > 0.",
        "iterate sin(z)^2 + z^2(z - 1) until re(z) < -9."
      })
  void sensibleScriptsGetNone(String script) {
    assertEquals(List.of(), Compiler.compile(script).diagnostics());
  }

  @ParameterizedTest
  @ValueSource(strings = {"c*z*(1 - z)", "z^2 + c*z", "z^3 + c/z^3", "c*sin(z)"})
  void theAdviceForAStartThatIsNotCriticalWorks(String map) {
    String loop = "iterate " + map + " until z escapes past 50.";
    String warning = Compiler.compile(loop).diagnostics().get(0).message();
    String mended = warning.substring(warning.indexOf('"') + 1, warning.lastIndexOf('"'));
    Pixel slope = Pixel.of(mended + " report diff(" + map + "). " + loop, 0.4, 0.3);
    assertEquals(0, slope.value().abs(), 1e-10, mended);
  }

  /** The last column is the script after each mend of its first diagnostic; ¶ is a line's end. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          iterate z^2 until z escaps.            => iterate z^2 until z escapes.
          report ln(z)                           => report log(z)
          report z(1 - z)                        => report z*(1 - z)
          report cz                              => report c*z
          [a]. end                               => [a].
          report k*z + K                         => report c*z + c; default k to 0.5.¶report k*z + K
          {real} report k                        => {real} default k to 0.5.¶report k
          set z to 0 report z + c                => par set z to 0 report z + c
          iterate 2sin(z) until z escapes        => iterate 2sin(z) until |im(z)| > 50
          iterate z^3 - 3c^2*z + 1 until z > 9   => par set z to c.¶iterate z^3 - 3c^2*z + 1 until z > 9; z^3 - 3c^2*z + 1
          """)
  void aMendLeavesNothingToSay(String script, String expected) {
    List<String> mended =
        Compiler.compile(script).diagnostics().get(0).mends().stream()
            .map(mend -> mend.applyTo(script).trim())
            .toList();
    assertEquals(expected, String.join("; ", mended).replace('\n', '¶'));
    mended.forEach(text -> assertEquals(List.of(), Compiler.compile(text).diagnostics()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n", "\u2028"})
  void everyKindOfLineEndCountsOnce(String end) {
    Diagnostic error = error("\uFEFF// one" + end + end + "  set w to ?");
    assertEquals(List.of(3, 12), List.of(error.line(), error.column()));
  }

  @Test
  void scriptsPastALimitAreRefused() {
    for (String script :
        List.of(
            " ".repeat(ScriptLimits.CHARACTERS) + "[A]",
            "report 1" + "+1".repeat(ScriptLimits.TOKENS / 2),
            "report " + "(".repeat(5000) + "z" + ")".repeat(5000),
            "report " + "|".repeat(ScriptLimits.BRACKETS + 1) + "z",
            "par ".repeat(ScriptLimits.NESTING) + "[A]",
            "report 1e" + "9".repeat(400),
            "report " + "7".repeat(ScriptLimits.DIGITS + 1),
            "report z^1e10",
            "report " + "diff(".repeat(40) + "tan(z)/sin(z^z)" + ")".repeat(40),
            "repeat 2 times fail ".repeat(ScriptLimits.LOOPS + 1),
            each(ScriptLimits.FLAGS + 1, i -> "[" + i + "]"),
            each(ScriptLimits.PARAMETERS + 1, i -> "default k" + i + " to 1"),
            each(ScriptLimits.PROBES + 1, i -> "probe \"P\" fail"))) {
      assertTrue(error(script).message().contains("limit"), error(script).message());
    }
  }

  @Test
  void longChainsNeedNoStack() {
    assertEquals(9000, Pixel.of("report 0" + "+1".repeat(9000), 0, 0).value().re());
    assertEquals(1, Pixel.of("if " + "not ".repeat(9000) + "z = 0 then [A]", 0, 0).flag());
    assertEquals(0, Pixel.of("report " + "sin -".repeat(9000) + "z", 0, 0).value().abs());
    String chain = each(4000, i -> "set v" + i + " to v" + (i + 1)) + " set v4000 to z";
    assertEquals(List.of(), Compiler.compile(chain).diagnostics());
  }

  private static String each(int count, IntFunction<String> sentence) {
    return IntStream.range(0, count).mapToObj(sentence).collect(Collectors.joining(" "));
  }
}
