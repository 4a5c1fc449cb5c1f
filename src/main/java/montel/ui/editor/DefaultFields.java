package montel.ui.editor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.number.Decimal;
import montel.scene.Key;
import montel.scene.Numbers;
import montel.script.Script;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.dom.TextField;
import montel.ui.state.Defaults;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** A field for each {@code default} of the script. Changing one does not recompile. */
final class DefaultFields {
  private final Store store;
  private final HTMLElement element = Dom.element("div", "defaults");
  private final Map<Script.Parameter, TextField> fields = new LinkedHashMap<>();

  private DefaultFields(Store store) {
    this.store = store;
  }

  static HTMLElement build(PageContext context) {
    DefaultFields defaults = new DefaultFields(context.store());
    context.store().watch(state -> state.script().parameters(), defaults::rebuild);
    context.store().watch(defaults::values, values -> defaults.show());
    return defaults.element;
  }

  private void rebuild(List<Script.Parameter> parameters) {
    fields.clear();
    element.clear().setHidden(parameters.isEmpty());
    for (Script.Parameter parameter : parameters) {
      Key<Decimal> key = Defaults.key(parameter);
      TextField field =
          new TextField(
              parameter.name(),
              text ->
                  store.commit(
                      text.isBlank()
                          ? store.scene().without(key)
                          : store.scene().with(key, TextField.read(key, text))));
      fields.put(parameter, field);
      element.appendChild(field.element());
    }
    show();
  }

  private List<Decimal> values(State state) {
    return fields.keySet().stream()
        .map(parameter -> state.scene().get(Defaults.key(parameter)))
        .toList();
  }

  private void show() {
    fields.forEach(
        (parameter, field) ->
            field.show(Numbers.format(store.scene().get(Defaults.key(parameter)))));
  }
}
