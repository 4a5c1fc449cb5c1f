package montel.ui.gallery;

import montel.gallery.Chapter;
import montel.gallery.Example;
import montel.gallery.Examples;
import montel.ui.PageContext;
import montel.ui.dom.Dialog;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import org.teavm.jso.dom.html.HTMLElement;

/** The dialog of examples. It costs nothing until it is first opened. */
public final class Gallery {
  private static final String TITLE = "Gallery";

  private final PageContext context;
  private final Dialog dialog = new Dialog(TITLE);
  private final Thumbnails thumbnails;

  private Gallery(PageContext context) {
    this.context = context;
    thumbnails = new Thumbnails(context.engine(), dialog.body());
    dialog.element().getClassList().add("wide");
    dialog.element().getClassList().add("gallery");
  }

  public static void install(PageContext context) {
    context.toolbar().add(Icons.GALLERY, TITLE, new Gallery(context)::open);
  }

  private void open() {
    if (!dialog.body().hasChildNodes()) {
      HTMLElement contents = Dom.element("nav", "row").withAttr("aria-label", "Chapters");
      dialog.body().appendChild(contents);
      Examples.CHAPTERS.forEach(chapter -> add(chapter, contents));
    }
    dialog.open();
  }

  private void add(Chapter chapter, HTMLElement contents) {
    HTMLElement cards = Dom.element("div", "examples");
    chapter.examples().forEach(example -> cards.appendChild(card(example)));
    HTMLElement heading = Dom.text("h3", "", chapter.title()).withAttr("tabindex", "-1");
    dialog.body().appendChild(Dom.element("section", "stack", heading, cards));
    contents.appendChild(
        Dom.button(
            chapter.title(),
            () -> {
              heading.focus();
              heading.scrollIntoView();
            }));
  }

  private HTMLElement card(Example example) {
    HTMLElement title = Dom.text("strong", "", example.title());
    HTMLElement explanation = Dom.text("span", "note", example.explanation());
    HTMLElement card = Dom.button("", () -> choose(example));
    card.setClassName("example");
    card.withAttr("aria-labelledby", Dom.id(title))
        .withAttr("aria-describedby", Dom.id(explanation));
    Dom.append(card, thumbnails.of(example.scene()), title, explanation);
    return card;
  }

  private void choose(Example example) {
    dialog.close();
    context.store().open(example.scene());
  }
}
