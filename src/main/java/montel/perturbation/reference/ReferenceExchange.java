package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * One thread's references, as other threads see them. Threads share no memory, so each needs the
 * tables in its own. But only one, the <em>owner</em>, computes a long reference. The others ask
 * for it piece by piece while it grows, each with one request out at a time.
 */
public final class ReferenceExchange {
  public final WasmHost host;

  /** All that have not been freed. */
  final List<ReferenceOrbit> references = new ArrayList<>();

  private final BiConsumer<String, Packet> outbox;
  private @Nullable Packet packet;

  /** The outbox gets each request with its reference's key. {@link #take} must follow in time. */
  public ReferenceExchange(WasmHost host, BiConsumer<String, Packet> outbox) {
    this.host = host;
    this.outbox = outbox;
  }

  /** For a thread that works alone. */
  public ReferenceExchange(WasmHost host) {
    this(host, (key, request) -> {});
  }

  /** The thread's one packet, rewound. */
  public Packet packet() {
    packet = packet != null ? packet : new Packet();
    return packet.rewind();
  }

  void ask(ReferenceOrbit reference, CopiedOrbit copy) {
    Packet request = packet();
    copy.writeRequest(request);
    outbox.accept(reference.key(), request);
  }

  /** Starts on another thread's request. Null if this one does not compute that reference. */
  public @Nullable Delivery serve(String key, Packet request) {
    for (ReferenceOrbit reference : references) {
      if (reference.isCentral()
          && !reference.isAsking()
          && reference.data instanceof ComputedOrbit orbit
          && Delivery.fits(orbit)
          && reference.key().equals(key)) {
        return new Delivery(reference, orbit, request);
      }
    }
    return null;
  }

  /** Takes the answer to a request. With none, this thread is now the owner. */
  public void take(String key, @Nullable Packet answer) {
    ReferenceOrbit reference = asking(key);
    if (reference != null) {
      reference.take(answer);
    }
  }

  public void askAgain(String key) {
    ReferenceOrbit reference = asking(key);
    if (reference != null) {
      reference.ask();
    }
  }

  private @Nullable ReferenceOrbit asking(String key) {
    for (ReferenceOrbit reference : references) {
      if (reference.isAsking() && reference.key().equals(key)) {
        return reference;
      }
    }
    return null;
  }

  /** The memory of all the thread's references. */
  public int bytes() {
    return references.stream().mapToInt(ReferenceOrbit::bytes).sum();
  }
}
