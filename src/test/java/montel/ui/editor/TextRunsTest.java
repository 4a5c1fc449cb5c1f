package montel.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.script.Compiler;
import montel.script.Diagnostic;
import org.junit.jupiter.api.Test;

class TextRunsTest {
  @Test
  void theRunsSpellTheTextAndCarryItsTokensAndErrors() {
    String text = "iterate z^2 + c // <b>\nuntil z escaps.";
    List<TextRuns.TextRun> runs = TextRuns.of(text, 1000, Compiler.compile(text).diagnostics());
    assertEquals(text + " ", String.join("", runs.stream().map(TextRuns.TextRun::text).toList()));
    assertEquals(new TextRuns.TextRun("iterate", "token-keyword"), runs.get(0));
    assertTrue(runs.contains(new TextRuns.TextRun("// <b>", "token-comment")));
    assertTrue(runs.contains(new TextRuns.TextRun("escaps", "token-name mark-error")));
  }

  @Test
  void anErrorAtTheVeryEndIsUnderlined() {
    List<TextRuns.TextRun> runs =
        TextRuns.of("set z to", 1000, List.of(new Diagnostic(true, 1, 9, 8, 8, "", List.of())));
    assertEquals(new TextRuns.TextRun(" ", "mark-error"), runs.get(runs.size() - 1));
  }
}
