package montel.ui.dom;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import montel.colour.Rgb;
import montel.scene.Key;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.ui.state.Digits;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.dom.html.HTMLSelectElement;

/** Labelled controls, each bound to one key of the scene. */
public final class Controls {
  private static final int SLIDER_STEPS = 360;

  private final Store store;

  public Controls(Store store) {
    this.store = store;
  }

  public HTMLElement checkbox(String label, Key<Boolean> key) {
    HTMLInputElement box = Dom.input("checkbox");
    Dom.on(box, "change", event -> store.commit(set(key, box.isChecked())));
    store.watch(state -> state.scene().get(key), box::setChecked);
    return Dom.element("label", "check", box, Dom.text("span", "", label));
  }

  /** A field whose key returns to its default when it is emptied. */
  public <T> TextField field(String label, Key<T> key) {
    TextField field =
        new TextField(
            label,
            text ->
                store.commit(
                    text.isBlank()
                        ? store.scene().without(key)
                        : store.scene().with(key, TextField.read(key, text))));
    field.input().setPlaceholder(key.writer().apply(key.fallback()));
    store.watch(
        state ->
            state.scene().entries().getOrDefault(key.name(), key.writer().apply(key.fallback())),
        field::show);
    return field;
  }

  /** A colour input, for a key that holds 0xRRGGBB. */
  public HTMLElement colour(String label, Key<Integer> key) {
    HTMLInputElement well = Dom.input("color");
    Dom.on(well, "input", event -> store.preview(set(key, Rgb.parse(well.getValue()))));
    Dom.on(well, "change", event -> store.commit(set(key, Rgb.parse(well.getValue()))));
    store.watch(state -> Dom.colour(state.scene().get(key)), well::setValue);
    return Dom.labelled(label, well);
  }

  /** A list to choose from. */
  public <T> HTMLElement select(String label, Key<T> key, T[] choices, Function<T, String> names) {
    List<T> values = Arrays.asList(choices);
    HTMLSelectElement select = (HTMLSelectElement) Dom.element("select", "");
    values.forEach(value -> select.appendChild(Dom.text("option", "", names.apply(value))));
    Dom.on(
        select, "change", event -> store.commit(set(key, values.get(select.getSelectedIndex()))));
    store.watch(state -> values.indexOf(state.scene().get(key)), select::setSelectedIndex);
    return Dom.labelled(label, select);
  }

  public HTMLElement slider(String label, Key<Double> key, double min, double max) {
    return slider(
        label, key, share -> min + share * (max - min), value -> (value - min) / (max - min));
  }

  private HTMLElement slider(
      String label, Key<Double> key, DoubleUnaryOperator toValue, DoubleUnaryOperator toShare) {
    HTMLInputElement range = Dom.input("range");
    range.setAttribute("max", String.valueOf(SLIDER_STEPS));
    Supplier<Scene> moved =
        () -> {
          double value = toValue.applyAsDouble(Double.parseDouble(range.getValue()) / SLIDER_STEPS);
          return set(key, Digits.significant(BigDecimal.valueOf(value), 3).doubleValue());
        };
    Dom.on(range, "input", event -> store.preview(moved.get()));
    Dom.on(range, "change", event -> store.commit(moved.get()));
    store.watch(
        state -> state.scene().get(key),
        value -> {
          range.setValue(
              String.valueOf((int) Math.rint(toShare.applyAsDouble(value) * SLIDER_STEPS)));
          range.setAttribute("aria-valuetext", Numbers.format(value));
        });
    return Dom.labelled(label, range);
  }

  /** A slider on which equal steps multiply the value by equal factors. */
  public HTMLElement ratioSlider(String label, Key<Double> key, double min, double max) {
    double range = Math.log(max / min);
    return slider(
        label, key, share -> min * Math.exp(share * range), value -> Math.log(value / min) / range);
  }

  /** Shows an element only while a condition is true. */
  public HTMLElement when(Predicate<State> condition, HTMLElement element) {
    store.watch(state -> !condition.test(state), element::setHidden);
    return element;
  }

  /** A key at its default is left out, which keeps the link short. */
  private <T> Scene set(Key<T> key, T value) {
    return value.equals(key.fallback())
        ? store.scene().without(key)
        : store.scene().with(key, value);
  }
}
