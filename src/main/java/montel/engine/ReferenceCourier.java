package montel.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import montel.engine.port.Message.AskReference;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.MemoryHeld;
import montel.engine.port.Message.ReferenceSent;
import montel.engine.port.Message.SendReference;
import montel.engine.port.Message.TakeReference;
import montel.engine.port.NativeBuffer;
import montel.perturbation.reference.Delivery;
import montel.perturbation.reference.Packet;
import montel.perturbation.reference.ReferenceExchange;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/** A worker's side of sharing references: it carries its exchange's packets in messages. */
final class ReferenceCourier {
  /** A smaller change is not worth a message. */
  private static final int MIN_REPORTED_MEGABYTES = 4;

  final ReferenceExchange exchange;

  private final IntFunction<NativeBuffer> allocate;
  private final Consumer<FromWorker> send;
  private final Deque<Order> orders = new ArrayDeque<>();

  /** One buffer goes to and fro, since fresh memory costs more than the rows that it would hold. */
  private @Nullable NativeBuffer spare;

  private int reportedMegabytes;

  private record Order(SendReference request, Delivery delivery) {}

  ReferenceCourier(WasmHost host, IntFunction<NativeBuffer> allocate, Consumer<FromWorker> send) {
    this.allocate = allocate;
    this.send = send;
    exchange = new ReferenceExchange(host, this::ask);
  }

  private void ask(String key, Packet request) {
    NativeBuffer buffer = spare != null ? spare : allocate.apply(Integer.BYTES + Packet.MAX_BYTES);
    spare = null;
    send.accept(new AskReference(key, pack(request, buffer)));
  }

  void serve(SendReference request) {
    Delivery delivery = exchange.serve(request.key(), unpack(request.buffer()));
    if (delivery == null) {
      send.accept(new ReferenceSent(request.ticket(), false, request.buffer()));
    } else {
      orders.add(new Order(request, delivery));
    }
  }

  void take(TakeReference answer) {
    boolean isEmpty = answer.buffer().byteLength() == 0;
    if (answer.isFilled() && isEmpty) {
      exchange.askAgain(answer.key());
    } else {
      exchange.take(answer.key(), answer.isFilled() ? unpack(answer.buffer()) : null);
    }
    spare = isEmpty ? spare : answer.buffer();
  }

  /** Works on another worker's request for about a millisecond. Returns false if there is none. */
  boolean step() {
    Order order = orders.poll();
    if (order != null && order.delivery.advance()) {
      Packet answer = exchange.packet();
      order.delivery.write(answer);
      send.accept(
          new ReferenceSent(order.request.ticket(), true, pack(answer, order.request.buffer())));
    } else if (order != null) {
      orders.add(order);
    }
    return order != null;
  }

  void reportMemory() {
    int megabytes = exchange.bytes() >> 20;
    if (Math.abs(megabytes - reportedMegabytes) >= MIN_REPORTED_MEGABYTES) {
      reportedMegabytes = megabytes;
      send.accept(new MemoryHeld(megabytes));
    }
  }

  /** A buffer holds the number of words, and then the words. */
  private static NativeBuffer pack(Packet packet, NativeBuffer buffer) {
    buffer.write(0, new int[] {packet.position()}, 1);
    buffer.write(Integer.BYTES, packet.words, packet.position());
    return buffer;
  }

  private Packet unpack(NativeBuffer buffer) {
    int[] length = new int[1];
    buffer.read(0, length, 1);
    Packet packet = exchange.packet();
    buffer.read(Integer.BYTES, packet.words, length[0]);
    return packet;
  }
}
