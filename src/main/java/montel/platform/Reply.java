package montel.platform;

import org.teavm.jso.typedarrays.ArrayBuffer;

/** What a task yields: any of a text, numbers and the bytes of a file. */
public record Reply(String text, double[] numbers, byte[] bytes) {
  public static Reply of(String text) {
    return new Reply(text, new double[0], new byte[0]);
  }

  public static Reply of(String text, double[] numbers) {
    return new Reply(text, numbers, new byte[0]);
  }

  public static Reply of(byte[] bytes) {
    return new Reply("", new double[0], bytes);
  }

  static Reply read(JsRecord message) {
    return new Reply(
        message.text("text"),
        Buffers.doubles((ArrayBuffer) message.get("numbers")),
        Buffers.bytes((ArrayBuffer) message.get("data")));
  }

  JsRecord write() {
    return JsRecord.create()
        .putText("text", text)
        .put("numbers", Buffers.of(numbers))
        .put("data", Buffers.of(bytes));
  }
}
