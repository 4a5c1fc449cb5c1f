// A worker. The first message is the Java module; later ones wait until it runs.
import { instantiate } from "./module.js";

self.onmessage = ({ data: bytes }) => {
  /** @type {unknown[]} */
  const early = [];
  self.onmessage = ({ data }) => early.push(data);
  instantiate(bytes)
    .then((montel) => {
      const receive = montel.startWorker();
      self.onmessage = ({ data }) => receive(data);
      for (const message of early) receive(message);
    })
    .catch(reportError);
};
