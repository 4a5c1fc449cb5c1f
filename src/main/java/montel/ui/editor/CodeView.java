package montel.ui.editor;

import java.util.List;
import montel.script.Diagnostic;
import montel.ui.dom.Dom;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLTextAreaElement;

/** A real textarea over a copy of its text, which shows the highlighting and the underlines. */
final class CodeView {
  /** Beyond this many characters the copy is plain, so that typing stays quick. */
  private static final int MAX_HIGHLIGHTED = 12_000;

  private final HTMLTextAreaElement area = (HTMLTextAreaElement) Dom.element("textarea", "");
  private final HTMLElement copy = Dom.element("div", "").withAttr("aria-hidden", "true");
  private final HTMLElement element =
      Dom.element("div", "code", Dom.element("div", "code-sheet", copy, area));

  CodeView() {
    area.withAttr("spellcheck", "false").withAttr("autocapitalize", "off");
    area.withAttr("autocomplete", "off").withAttr("autocorrect", "off");
    area.setPlaceholder("z^2 + c");
  }

  HTMLElement element() {
    return element;
  }

  HTMLTextAreaElement area() {
    return area;
  }

  /** Brings the copy up to date with the textarea. */
  void paint(List<Diagnostic> diagnostics) {
    String text = area.getValue();
    copy.clear();
    for (TextRuns.TextRun run : TextRuns.of(text, MAX_HIGHLIGHTED, diagnostics)) {
      copy.appendChild(Dom.text("span", run.classes(), run.text()));
    }
    area.setAttribute(
        "aria-invalid", String.valueOf(diagnostics.stream().anyMatch(Diagnostic::isError)));
  }

  void select(Diagnostic diagnostic) {
    area.focus();
    area.setSelectionRange(diagnostic.start(), diagnostic.end());
  }

  boolean isAllSelected() {
    return area.getSelectionEnd() - area.getSelectionStart() >= area.getValue().strip().length();
  }
}
