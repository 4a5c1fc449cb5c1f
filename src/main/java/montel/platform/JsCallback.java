package montel.platform;

import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** A Java lambda as a JavaScript function of one argument. */
@JSFunctor
public interface JsCallback extends JSObject {
  void call(JSObject value);
}
