// Starts the service worker, which makes the app work offline from the next visit on.

try {
  await navigator.serviceWorker.register("sw.js");
} catch {
  // Plain HTTP, a private window or blocked storage: the app works all the same, but only online.
}

export {};
