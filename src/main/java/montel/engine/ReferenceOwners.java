package montel.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.engine.port.Message.AskReference;
import montel.engine.port.Message.ReferenceSent;
import montel.engine.port.Message.SendReference;
import montel.engine.port.Message.TakeReference;
import montel.engine.port.NativeBuffer;
import montel.engine.port.Transport;

/**
 * The main thread's side of sharing references. The first worker to ask for one becomes its owner,
 * and later requests are passed on to that. If the owner is lost or has dropped the reference, the
 * asker takes over.
 */
final class ReferenceOwners {
  /** More than the workers' caches hold. */
  private static final int MAX_KEYS = 64;

  private final Transport transport;
  private final Map<String, WorkerLink> owners = new LinkedHashMap<>();
  private final List<PendingRequest> requests = new ArrayList<>();
  private int lastTicket;

  private record PendingRequest(int ticket, String key, WorkerLink asker, WorkerLink owner) {}

  ReferenceOwners(Transport transport) {
    this.transport = transport;
  }

  void ask(WorkerLink asker, AskReference request) {
    WorkerLink owner = owners.get(request.key());
    if (owner == null || owner == asker) {
      appoint(asker, request.key(), request.buffer());
    } else {
      requests.add(new PendingRequest(++lastTicket, request.key(), asker, owner));
      owner.send(new SendReference(lastTicket, request.key(), request.buffer()));
    }
  }

  /** An answer for a worker that has been lost meanwhile is dropped. */
  void answer(ReferenceSent answer) {
    for (PendingRequest request : List.copyOf(requests)) {
      if (request.ticket == answer.ticket()) {
        requests.remove(request);
        if (answer.isFilled()) {
          request.asker.send(new TakeReference(request.key, true, answer.buffer()));
        } else {
          owners.remove(request.key, request.owner);
          ask(request.asker, new AskReference(request.key, answer.buffer()));
        }
      }
    }
  }

  void lost(WorkerLink worker) {
    owners.values().removeIf(owner -> owner == worker);
    for (PendingRequest request : List.copyOf(requests)) {
      if (request.asker == worker || request.owner == worker) {
        requests.remove(request);
      }
      if (request.owner == worker && owners.containsKey(request.key)) {
        request.asker.send(new TakeReference(request.key, true, transport.allocate(0)));
      } else if (request.owner == worker) {
        appoint(request.asker, request.key, transport.allocate(0));
      }
    }
  }

  private void appoint(WorkerLink owner, String key, NativeBuffer buffer) {
    owners.put(key, owner);
    if (owners.size() > MAX_KEYS) {
      owners.remove(owners.keySet().iterator().next());
    }
    owner.send(new TakeReference(key, false, buffer));
  }

  boolean owesAnswer(WorkerLink worker) {
    return requests.stream().anyMatch(request -> request.owner == worker);
  }

  boolean awaitsAnswer(WorkerLink worker) {
    return requests.stream().anyMatch(request -> request.asker == worker);
  }
}
